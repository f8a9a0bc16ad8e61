import type { Engine } from '../engine';
import { Refusal } from '../errors/refusal';
import { isListed } from '../guards/access';
import { argumentsSoFar, typedArguments } from '../matching/arguments';
import { flagsNamedBy } from '../matching/flags';
import { wasRead } from '../matching/reading';
import { type CompletionListener, Search } from '../matching/search';
import type { Walk } from '../matching/walk';
import { flagWordAt, isDash } from '../reading/flag-words';
import { Line } from '../reading/line';
import { Broken } from '../reading/answer';
import { fold } from '../reading/words';
import { andThen, firstAnswer, type MaybePromise } from '../running/maybe-promise';
import { MAX_REDIRECTS, sourcesOf, targetOf } from '../running/redirect';
import type { Source } from '../sources/source';
import type { Viewer } from '../sources/viewer';
import type { DescriptionText } from '../syntax/elements';
import type { Command, Redirect } from '../definition/command';
import type { Node } from '../tree/node';
import type { Parameter } from '../tree/parameter';
import type { Element } from '../tree/pattern';
import type { Suggestion, Suggestions } from '../types/argument-type';
import type { Completion } from './complete';
import { UnfinishedValue } from './value-offers';

/** Runs the matcher on a line's finished words, and turns what it would take next into offers. */
export class Collector implements CompletionListener, Viewer {
  private readonly engine: Engine;
  readonly caller: Source;

  constructor(
    private readonly completion: Completion,
    readonly source: Source,
    private readonly depth: number,
  ) {
    this.engine = completion.engine;
    this.caller = completion.caller;
  }

  collect(origin: Node, start: number): void {
    const search = new Search(this.completion.finished, this.source, this.caller, origin, start);
    search.completion = this;
    void search.run();
  }

  includes(command: Command): boolean {
    return isListed(command, this);
  }

  waitFor(walk: PromiseLike<void>): void {
    this.completion.waitFor(walk);
  }

  noteFault(reason: unknown): void {
    if (reason instanceof Broken) this.completion.logFailure(reason.cause);
  }

  expectChildren(node: Node): void {
    const { offers, wordStart, partial } = this.completion;
    const isOffered = (command: Command, child: Node): boolean => {
      const { key } = child.literalOf(command);
      return (key === child.key || !key.startsWith(partial)) && isListed(command, this);
    };
    for (const child of node.names.startingWith(partial)) {
      const shown = child.showcase(isOffered);
      if (shown) offers.add(wordStart, child.key, shown.name, this.describe(shown.description));
    }
  }

  expectNext(walk: Walk, element: Element | undefined): void {
    const { offers, wordStart, partial, finished } = this.completion;
    const { command } = walk;
    if (walk.flagsOpen && isDash(finished.text.charCodeAt(wordStart))) this.expectFlag(walk);
    if (element?.kind === 'literal') {
      const description = this.describe(command.descriptions.get(command.pattern.literals.lastIndexOf(element) + 1));
      for (const name of element.completions(partial)) offers.add(wordStart, fold(name), name, description);
    } else if (element) {
      this.expectValue(walk, element, undefined);
    }
  }

  expectValue(walk: Walk, parameter: Parameter, start: number | undefined): void {
    const { command, last } = walk;
    const { offers, finished, wordStart } = this.completion;
    if (command.redirect && parameter === command.pattern.rest) {
      this.completion.attempt(() =>
        this.follow(command.redirect as Redirect, argumentsSoFar(command, last), start ?? finished.end),
      );
      return;
    }
    const { suggest } = parameter.declared;
    const providers = [...(suggest ? [suggest] : []), ...this.engine.types.suggestionsFor(parameter.type)];
    if (providers.length === 0) return;
    const value = new UnfinishedValue(parameter, finished, start ?? wordStart, wordStart);
    const request = {
      source: this.source,
      caller: this.caller,
      args: typedArguments(last),
      partial: value.partial,
      words: value.words,
    };
    const ask = (provider: Suggestions): MaybePromise<Iterable<string | Suggestion> | undefined> =>
      typeof provider === 'function' ? provider(request) : provider;
    this.completion.attempt(() => andThen(firstAnswer(providers, ask), (found = []) => value.offer(found, offers)));
  }

  private expectFlag(walk: Walk): void {
    const { offers, wordStart, finished, partial } = this.completion;
    const { pattern } = walk.command;
    const isAvailable = (flag: Parameter): boolean => flag.repeats || !wasRead(flag, walk.last);
    const word = flagWordAt(new Line(finished.text), wordStart);
    if (word?.valueStart !== undefined) {
      const flag = flagsNamedBy(word, pattern)?.at(-1);
      if (flag && !flag.isSwitch && isAvailable(flag)) this.expectValue(walk, flag, word.valueStart);
      return;
    }
    const typed = partial.replace(/^—/, '--');
    for (const flag of pattern.flags) {
      const key = fold(flag.label);
      if (key.startsWith(typed) && isAvailable(flag))
        offers.add(wordStart, key, flag.label, this.describe(flag.declared.description));
    }
  }

  /** Completes the rest of a redirected line, as the first of the sources that it would run for. */
  private async follow(redirect: Redirect, args: Record<string, unknown>, start: number): Promise<void> {
    if (this.depth >= MAX_REDIRECTS || !this.completion.mayFollow(redirect, start)) return;
    const sources = await sourcesOf(redirect, this, args);
    if (sources instanceof Refusal) return;
    const [source = this.source] = [sources].flat();
    new Collector(this.completion, source, this.depth + 1).collect(targetOf(this.engine, redirect), start);
  }

  private describe(description: DescriptionText | undefined): string | undefined {
    return this.engine.describe(description, this.caller);
  }
}
