import type { CommandInfo } from '../definition/command-info';
import type { Engine } from '../engine';
import type { CommandFailure } from '../errors/errors';
import { Refusal } from '../errors/refusal';
import { logIfInternal, toFailure } from '../errors/report';
import { admitLine, lineOrNone } from '../running/execute';
import type { Source } from '../sources/source';
import type { Arguments } from '../types/argument-type';
import type { Match } from './match';
import { matchLine } from './match-line';
import { Search } from './search';

/** What a line means. For a redirect, `rest` is the text that it would hand on. */
export type ParseResult =
  | { readonly ok: true; readonly command: CommandInfo; readonly args: Arguments; readonly rest?: string }
  | { readonly ok: false; readonly error: CommandFailure };

export async function parse(engine: Engine, source: Source, text: string): Promise<ParseResult> {
  const admitted = admitLine(text);
  const line = lineOrNone(admitted);
  let found: Match | Refusal;
  try {
    found =
      admitted instanceof Refusal
        ? admitted
        : await matchLine(engine, new Search(line, source, source, engine.tree.root, 0));
  } catch (thrown) {
    found = Refusal.fromThrown(thrown);
  }
  if (found instanceof Refusal) {
    logIfInternal(engine, found, source, line);
    return { ok: false, error: toFailure(engine, found, source, line) };
  }
  const { command, args, rest } = found;
  return { ok: true, command: command.info, args, ...(command.redirect && { rest: text.slice(rest, line.end) }) };
}
