import type { Engine } from '../engine';
import { refusalOfAccess } from '../guards/access';
import type { Diagnosis } from '../matching/choose-error';
import type { Spelled } from '../matching/forbidden';
import type { Fault } from '../matching/mismatch';
import type { Search } from '../matching/search';
import { listOf, say } from '../messages/catalogue';
import type { Message, Wording } from '../messages/message';
import type { Line } from '../reading/line';
import { Broken } from '../reading/answer';
import { nearest } from '../text/nearest';
import { excerpt } from '../text/printable';
import type { Command } from '../definition/command';
import type { Parameter } from '../tree/parameter';
import { CAPACITY } from '../types/numbers';
import { nearestSubcommand, subcommandNames } from './hints';
import { Refusal } from './refusal';

const MAX_USAGES = 3;

/** Words the error of a line that matches nothing: what was expected, where, and the nearest usages. */
export function explain(engine: Engine, search: Search, diagnosis: Diagnosis): Refusal {
  const { line } = search;
  const { fault } = diagnosis;
  const [first] = diagnosis.nearest;
  const command = first?.fault === fault ? first.command : undefined;
  const parameter = fault.element?.kind === 'literal' ? undefined : fault.element;

  const refusal =
    fault.reason instanceof Broken
      ? Refusal.fromThrown(fault.reason.cause)
      : mistake(engine, search, diagnosis, command);
  refusal.command = command;
  refusal.type = parameter?.isSwitch ? undefined : parameter?.type;
  return refusal.at(line, fault.start, fault.end);
}

/** No permission wins over a wrong source, since it is the one that somebody can change. */
export function explainForbidden(search: Search, forbidden: readonly Spelled[]): Refusal {
  const start = search.line.skipSpace(search.start);
  return forbidden
    .map(({ command, end }) => refusalOfAccess(command, search).at(search.line, start, end))
    .reduce((chosen, each) => (chosen.code === 'wrong-source' && each.code !== chosen.code ? each : chosen));
}

function mistake(engine: Engine, search: Search, diagnosis: Diagnosis, command: Command | undefined): Refusal {
  const { line, caller } = search;
  const { fault } = diagnosis;
  const typed = line.text.slice(fault.start, fault.end);
  const word = excerpt(typed);
  const near = typed === '' ? undefined : nearestSubcommand(line, diagnosis, search);

  if (fault.code === 'unknown-command') {
    const message = typed === '' ? say('error.empty-line') : say('error.unknown-command', { word });
    if (near) return new Refusal(fault.code, say('hint.nearest', { message, name: near.name }));
    const help = engine.help && (caller.prefix ?? '') + engine.help.name;
    return new Refusal(fault.code, help === undefined ? message : say('hint.help', { message, help }));
  }

  let wording = expectation(diagnosis, search, command, word);
  const name = nearestValue(typed, fault, command) ?? near?.name;
  if (name !== undefined) wording = say('hint.nearest', { message: asValue(wording), name });

  const refusal = new Refusal(fault.code, wording);
  const details = [marked(line, fault, word)];
  for (const { info } of nearestCommands(diagnosis, near?.command)) {
    details.push(say('hint.usage', { usage: (caller.prefix ?? '') + info.usage }));
  }
  refusal.details = details;
  return refusal;
}

function asValue(wording: Wording): string | Message {
  return typeof wording === 'object' && 'spans' in wording ? String(wording) : wording;
}

function expectation(diagnosis: Diagnosis, search: Search, command: Command | undefined, word: string): Wording {
  const { code, element, reason } = diagnosis.fault;
  if (reason && !(reason instanceof Broken) && reason.wording !== undefined) return reason.wording;
  if (code === 'extra-argument') return say('error.extra-argument', { word });
  if (code === 'unknown-flag') return say('error.unknown-flag', { word, names: listOf(flagNames(command)) });

  if (!element || element.kind === 'literal') {
    const names = listOf(subcommandNames(diagnosis, search));
    if (names === '') return say('error.unknown-command', { word });
    return code === 'missing-subcommand'
      ? say('error.missing-subcommand', { names })
      : say('error.unknown-subcommand', { word, names });
  }
  // A fault without words lies in a default.
  const values = {
    word: word || (element.declared.defaultText ?? ''),
    name: element.label,
    expected: element.expected,
  };
  if (code === 'out-of-range') return outOfRange(element, values.word);
  // The commonest key is spelt out, which spares building and hashing it.
  const message = say(
    code === 'invalid-argument' ? 'error.invalid-argument' : `error.${code as 'missing-flag'}`,
    values,
  );
  const names = code === 'missing-argument' ? listOf(subcommandNames(diagnosis, search)) : '';
  return names === '' ? message : say('hint.subcommands', { message, names });
}

function outOfRange(parameter: Parameter, word: string): Message {
  const [least, most] = CAPACITY[parameter.type.name ?? ''] ?? [];
  const { label: name, min: low, max: high } = parameter;
  // With one bound, a number beyond what the type holds breaks the other, unwritten one.
  const isOpenSide = word.startsWith('-')
    ? low === undefined && high !== undefined && Number(word) <= high
    : high === undefined && Number(word) >= (low ?? 0);
  const [min, max] = isOpenSide || (low ?? high) === undefined ? [low ?? least, high ?? most] : [low, high];
  const show = (bound: number | bigint): string => parameter.formatBound(bound);
  if (min !== undefined && max !== undefined)
    return say('error.out-of-range.between', { name, word, min: show(min), max: show(max) });
  if (min !== undefined && !isOpenSide) return say('error.out-of-range.min', { name, word, min: show(min) });
  if (max !== undefined && !isOpenSide) return say('error.out-of-range.max', { name, word, max: show(max) });
  return say('error.out-of-range', { name, word });
}

function flagNames(command: Command | undefined): string[] {
  return command?.pattern.flags.map(({ label }) => label) ?? [];
}

function nearestValue(typed: string, { code, reason }: Fault, command: Command | undefined): string | undefined {
  if (code === 'unknown-flag') return nearest(typed.replace(/^[-—]+/, '--'), flagNames(command));
  return typed !== '' && reason && !(reason instanceof Broken) && reason.alternatives
    ? nearest(typed, reason.alternatives)
    : undefined;
}

function marked(line: Line, { start, end }: Fault, word: string): Message {
  const before = excerpt(line.text.slice(line.skipSpace(0), start), 'end');
  const after = end < line.end ? excerpt(line.text.slice(end, line.end)) : '';
  return say('hint.marked', start < end ? { before, fault: word, after } : { before: `${before} `, fault: '…', after });
}

function nearestCommands({ nearest: tied }: Diagnosis, hinted: Command | undefined): Command[] {
  const commands: Command[] = [];
  for (const { command } of tied) {
    if (!commands.some(({ info }) => info.usage === command.info.usage)) commands.push(command);
    if (commands.length === MAX_USAGES) return commands;
  }
  return hinted && !commands.includes(hinted) ? [...commands, hinted] : commands;
}
