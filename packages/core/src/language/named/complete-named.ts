import { andThen, type MaybePromise } from '../../foundation/async/maybe-promise';
import type { Source } from '../../world/sources/source';
import { Completion, type CompletionParts } from '../completion/completion';
import { UnfinishedValue } from '../completion/value-offers';
import { Line, MAX_LINE_LENGTH } from '../reading/line';
import { isListed } from '../tree/access';
import type { Suggestion } from '../types/argument-type';
import type { NamedCall } from './named-call';
import { BadValue, readGiven } from './read-value';

/** What may stand as the whole value of one parameter, given the values typed so far. */
export function completeNamed(
  parts: CompletionParts,
  source: Source,
  call: NamedCall,
  name: string,
): MaybePromise<Suggestion[]> {
  const { route, texts } = call;
  const text = [texts.get(name) ?? ''].flat().join(' ');
  const { parameters } = route.pattern;
  const parameter = parameters.find((each) => each.name === name);
  const viewer = { source, caller: source };
  if (!parameter || text.length > MAX_LINE_LENGTH || !isListed(route, viewer) || !parameter.isOpenTo(source)) return [];

  const completion = new Completion(parts, source, text);
  const query = { ...viewer, defaultLocale: parts.messages.defaultLocale, wait: completion.wait.bind(completion) };
  completion.attempt(async () => {
    // The other values may still be unfinished, and then only lack from `args`.
    const args: Record<string, unknown> = {};
    for (const earlier of parameters.slice(0, parameters.indexOf(parameter))) {
      const given = earlier.isOpenTo(source) ? texts.get(earlier.name) : undefined;
      const value = given === undefined ? undefined : await readGiven(earlier, given, query, { ...args }, true);
      if (value !== undefined && !(value instanceof BadValue)) args[earlier.name] = value;
    }
    const { finished, wordStart, offers } = completion;
    const value = new UnfinishedValue(parameter, finished, new Line(text).skipSpace(0), wordStart, true);
    await value.complete(parts.types, viewer, args, offers);
  });
  return andThen(completion.result(), ({ start, suggestions }) =>
    suggestions.map((each) => ({ ...each, text: text.slice(0, start).trimStart() + each.text })),
  );
}
