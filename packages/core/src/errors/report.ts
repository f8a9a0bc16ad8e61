import type { Engine } from '../engine';
import type { Wording } from '../messages/message';
import type { Line } from '../reading/line';
import { andThen, firstAnswer, type MaybePromise } from '../running/maybe-promise';
import { isWording, send } from '../running/replies';
import type { Source } from '../sources/source';
import { excerpt, printable } from '../text/printable';
import { StyledText, type Text } from '../text/styled-text';
import type { CommandFailure } from './errors';
import { applies, type FailureRule } from './failure-handlers';
import type { Refusal } from './refusal';

const LOGGED_LINE_LENGTH = 256;

type Draft = { -readonly [Key in keyof CommandFailure]: CommandFailure[Key] };

/** A refusal as data, worded for `caller`, who typed `line`. */
export function toFailure({ messages }: Engine, refusal: Refusal, caller: Source, line: Line): Draft {
  let message = String(messages.render(refusal.wording, caller));
  if (refusal.details) for (const detail of refusal.details) message += `\n${messages.format(detail, caller)}`;
  const failure: Draft =
    refusal.line === line
      ? { code: refusal.code, message, start: refusal.start, end: refusal.end }
      : { code: refusal.code, message, start: line.skipSpace(0), end: line.end };
  if (refusal.command) failure.command = refusal.command.info;
  if (refusal.type) failure.type = refusal.type;
  if (refusal.requirement) failure.requirement = refusal.requirement;
  if (refusal.remaining !== undefined) failure.remaining = refusal.remaining;
  if (refusal.thrown) failure.cause = refusal.thrown.cause;
  return failure;
}

export function logIfInternal(
  { logger }: Engine,
  { code, thrown, command }: Refusal,
  caller: Source,
  line: Line,
): void {
  if (code !== 'internal' || !thrown) return;
  const owner = command?.info.owner === undefined ? '' : ` in ${command.info.owner}`;
  const typed = excerpt(line.text, 'start', LOGGED_LINE_LENGTH);
  logger.error(`The line "${typed}" from ${printable(caller.name)} failed${owner}.`, thrown.cause);
}

/** Lets the error handlers have their say, logs what nobody expected, and tells the caller. */
export function report(engine: Engine, refusal: Refusal, caller: Source, line: Line): MaybePromise<CommandFailure> {
  const failure = toFailure(engine, refusal, caller, line);
  const own = refusal.command?.failureRules ?? refusal.handlers;
  if (refusal.quiet || (!own?.length && engine.errors.rules.length === 0)) {
    logIfInternal(engine, refusal, caller, line);
    return refusal.quiet ? failure : tell(engine, caller, failure, refusal.wording);
  }
  const rules = [...(own ?? []), ...engine.errors.rules].filter((rule) => applies(rule, failure));
  return andThen(
    firstAnswer(rules, (rule) => consult(engine, rule, failure, caller)),
    (answer) => {
      if (answer?.rule.thrown && failure.code === 'internal') failure.code = 'failed';
      else logIfInternal(engine, refusal, caller, line);
      if (answer?.wording === null) return failure;
      if (answer) failure.message = String(engine.messages.render(answer.wording, caller));
      return tell(engine, caller, failure, answer?.wording ?? refusal.wording);
    },
  );
}

async function consult(
  { logger }: Engine,
  rule: FailureRule,
  failure: CommandFailure,
  caller: Source,
): Promise<{ readonly rule: FailureRule; readonly wording: Wording | null } | undefined> {
  try {
    const wording = await rule.handle(failure, caller);
    return wording === null || isWording(wording) ? { rule, wording } : undefined;
  } catch (cause) {
    logger.error('An error handler failed.', cause);
    return undefined;
  }
}

function tell(engine: Engine, caller: Source, failure: CommandFailure, wording: Wording): MaybePromise<CommandFailure> {
  const sending = send(engine, caller, caller.replyStyled ? coloured(failure.message, wording) : failure.message);
  return sending ? sending.then(() => failure) : failure;
}

/** The first line in red, unless its author has styled it, and the details in grey. */
function coloured(message: string, wording: Wording): Text {
  const head =
    wording instanceof StyledText ? wording : new StyledText([{ text: message.split('\n', 1)[0] ?? '', color: 'red' }]);
  const details = message.slice(String(head).length);
  return details === '' ? head : new StyledText([...head.spans, { text: details, color: 'gray' }]);
}
