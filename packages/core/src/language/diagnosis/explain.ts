import type { ErrorCode } from '../../foundation/errors/errors';
import { listOf, say } from '../../foundation/messages/catalogue';
import { Message, type Wording } from '../../foundation/messages/message';
import { nearest } from '../../foundation/text/nearest';
import { excerpt } from '../../foundation/text/printable';
import type { Source } from '../../world/sources/source';
import type { Viewer } from '../../world/sources/viewer';
import type { Fault } from '../matching/mismatch';
import type { Search } from '../matching/search';
import type { Line } from '../reading/line';
import type { Describe } from '../syntax/descriptions';
import { refusalOf, whyForbidden } from '../tree/access';
import type { Route } from '../tree/route';
import { usageFor } from '../tree/usage';
import type { ArgumentType } from '../types/argument-type';
import type { Diagnosis } from './diagnosis';
import type { Spelled } from './forbidden';
import { nearestAt, nearestSubcommand, subcommandNames } from './hints';
import { parameterError } from './parameter-error';

const MAX_USAGES = 3;

/** Why a line matches nothing, in words. */
export interface Explanation<Action = unknown> {
  readonly code: ErrorCode;
  readonly wording: Wording;
  /** Further lines: the marked words and the usage. */
  readonly notes?: readonly Message[] | undefined;
  /** Where the words at fault lie. */
  readonly line?: Line;
  readonly start?: number;
  readonly end?: number;
  /** The usable command that the line was taken for. */
  readonly route?: Route<Action> | undefined;
  /** The command that the line spells but may not use. It is never named. */
  readonly forbidden?: Route<Action>;
  /** The name of the argument or flag at fault, and its type. */
  readonly parameter?: string | undefined;
  readonly type?: ArgumentType | undefined;
  /** The text at fault, where it is not a part of `line`. */
  readonly input?: string | undefined;
  readonly thrown?: { readonly cause: unknown } | undefined;
}

/** What explanations refer to. */
export interface Guide {
  /** The name of the help command, if there is one. */
  readonly help: { readonly name: string } | undefined;
  readonly describe: Describe;
}

/** Says what was expected, where, and the nearest usages. */
export function explain({ line, query }: Search, diagnosis: Diagnosis, guide: Guide): Explanation {
  const { fault } = diagnosis;
  const { code, start, end, element } = fault;
  const { caller } = query;
  const route = diagnosis.nearest[0] === fault ? diagnosis.nearest[0].route : undefined;
  const [parameter, type] =
    element && element.kind !== 'literal' ? [element.name, element.isSwitch ? undefined : element.itemType] : [];
  const thrown = fault.rejection?.thrown;
  if (code === 'internal')
    return { code, wording: say('error.internal'), line, start, end, route, parameter, type, thrown };

  const typed = line.text.slice(start, end);
  const word = excerpt(typed);
  const near = typed === '' ? undefined : nearestSubcommand(line, diagnosis, query);
  const name = diagnosis.meant ?? nearestValue(line, fault, route, caller) ?? near?.name;
  let wording =
    typed === '' && code === 'unknown-command' ? say('error.empty-line') : expectation(diagnosis, query, route, word);
  let notes: Message[] | undefined;
  if (name !== undefined) wording = say('hint.nearest', { message: asValue(wording), name });
  if (code !== 'unknown-command') {
    notes = [marked(line, fault, word)];
    for (const each of nearestRoutes(diagnosis, near?.route)) notes.push(reminderOf(each, caller, guide));
  } else if (name === undefined && guide.help) {
    wording = say('hint.help', { message: asValue(wording), help: (caller.prefix ?? '') + guide.help.name });
  }
  return { code, wording, notes, line, start, end, route, parameter, type, thrown };
}

function reminderOf(route: Route, reader: Source, { describe }: Guide): Message {
  const description =
    route.errorHint === 'description'
      ? describe(route.descriptions.get(route.pattern.literals.length), reader)
      : undefined;
  return description === undefined
    ? say('hint.usage', { usage: usageFor(route, reader) })
    : new Message('', description);
}

/** No permission wins over a wrong source, since it is the one that somebody can change. */
export function explainForbidden({ line, query, start: from }: Search, spelled: readonly Spelled[]): Explanation {
  const start = line.skipSpace(from);
  return spelled
    .map(({ route: forbidden, end }) => {
      // Spreading this into the result would cost a rejected line a fifth of its time.
      const { code, wording } = whyForbidden(forbidden, query);
      return { code, wording, line, start, end, forbidden };
    })
    .reduce((chosen, each) => (chosen.code === 'wrong-source' && each.code !== chosen.code ? each : chosen));
}

export function asValue(wording: Wording): string | Message {
  return typeof wording === 'object' && 'spans' in wording ? String(wording) : wording;
}

function expectation(diagnosis: Diagnosis, viewer: Viewer, route: Route | undefined, word: string): Wording {
  const { code, element, rejection } = diagnosis.fault;
  if (rejection?.wording !== undefined) return rejection.wording;
  if (code === 'unknown-command') return say('error.unknown-command', { word });
  if (code === 'extra-argument') return say('error.extra-argument', { word });
  if (code === 'unknown-flag') {
    const flags = flagNames(route, viewer.caller);
    return flags.length === 0
      ? say('error.extra-argument', { word })
      : say('error.unknown-flag', { word, names: listOf(flags) });
  }

  if (!element || element.kind === 'literal') {
    const subcommands = subcommandNames(diagnosis, viewer);
    if (subcommands.length === 0) return say('error.unknown-command', { word });
    const names = listOf(subcommands);
    return code === 'missing-subcommand'
      ? say('error.missing-subcommand', { names })
      : say('error.unknown-subcommand', { word, names });
  }
  if (code === 'no-permission') return refusalOf(element, viewer.caller);

  // A fault without words lies in a default.
  const message = parameterError(element, code, word || (element.declared.defaultText ?? ''));
  const names = code === 'missing-argument' ? subcommandNames(diagnosis, viewer) : [];
  return names.length === 0 ? message : say('hint.subcommands', { message, names: listOf(names) });
}

function flagNames(route: Route | undefined, caller: Source): string[] {
  return route?.pattern.flags.filter((flag) => flag.isOpenTo(caller)).map(({ label }) => label) ?? [];
}

function nearestValue(line: Line, fault: Fault, route: Route | undefined, caller: Source): string | undefined {
  if (fault.code !== 'unknown-flag') return fault.rejection && nearestAt(line, fault);
  return nearest(line.text.slice(fault.start, fault.end).replace(/^[-—]+/, '--'), flagNames(route, caller));
}

function marked(line: Line, { start, end }: Fault, word: string): Message {
  const before = excerpt(line.text.slice(line.skipSpace(0), start), 'end');
  const after = end < line.end ? excerpt(line.text.slice(end, line.end)) : '';
  return say('hint.marked', start < end ? { before, fault: word, after } : { before: `${before} `, fault: '…', after });
}

function nearestRoutes({ nearest: tied }: Diagnosis, hinted: Route | undefined): Route[] {
  const routes: Route[] = [];
  for (const { route } of tied) {
    if (!routes.some(({ usage }) => usage === route.usage)) routes.push(route);
    if (routes.length === MAX_USAGES) return routes;
  }
  return hinted && !routes.includes(hinted) ? [...routes, hinted] : routes;
}
