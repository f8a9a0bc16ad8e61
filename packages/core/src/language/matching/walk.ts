import { endsFlags } from '../reading/flag-words';
import type { Line } from '../reading/line';
import type { Literal } from '../syntax/literal';
import type { Parameter } from '../syntax/parameter';
import { type Element, takesAnyText } from '../syntax/pattern';
import type { Route } from '../tree/route';
import { startsWithDigit } from '../types/duration';
import type { Cursor, SearchState, Step } from './cursor';
import { endOfGreedyText, readFlags } from './flags';
import { Mismatch } from './mismatch';
import { Reading, wasRead } from './reading';
import { readValue } from './values';

/** A place to return to, with an optional passed over. */
interface BacktrackPoint {
  readonly index: number;
  readonly position: number;
  readonly last: Reading | undefined;
  readonly flagsEnded: boolean;
}

/** Reads a line as one command, and tells the search of the first way that matches and of each that fails. */
export class Walk implements Cursor {
  last: Reading | undefined = undefined;
  private index: number;
  private position: number;
  private flagsEnded = false;
  private inList = false;
  /** The last optional that was passed over for lack of its permission, and where. */
  private closed: Mismatch | undefined = undefined;
  private backtrackPoints: BacktrackPoint[] | undefined = undefined;
  /** The optionals already tried at each position. Never trying one twice keeps the time polynomial. */
  private tried: Set<number> | undefined = undefined;

  constructor(
    readonly search: SearchState,
    readonly route: Route,
    readonly from: number,
  ) {
    this.index = route.pattern.depth;
    this.position = search.line.skipSpace(from);
  }

  get flagsOpen(): boolean {
    const { pattern } = this.route;
    return pattern.flags.length > 0 && this.index >= pattern.flagsFrom && !this.flagsEnded;
  }

  /** Returns a promise only when it has to wait for a type. */
  run(resumed = false): PromiseLike<void> | undefined {
    const { search } = this;
    const { line } = search;
    const { elements } = this.route.pattern;
    for (; ; resumed = false) {
      const step = this.position < line.end ? this.readNext(line, elements[this.index], resumed) : this.reachEnd();
      if (step instanceof Reading) {
        const { element } = step;
        this.last = step;
        this.position = line.nextWord(step.end);
        if (element.kind === 'argument' && element.repeats) this.inList = true;
        else if (element.kind !== 'flag') this.index++;
      } else if (step === 'matched') break;
      else if (step === 'dead end' || step instanceof Mismatch) {
        if (step instanceof Mismatch) search.reject(this.blame(step));
        if (!this.backtrack()) return undefined;
      } else if (step !== 'moved') return this.resume(step);
    }
    search.accept(this);
    return undefined;
  }

  private resume(lookup: PromiseLike<unknown>): PromiseLike<void> {
    return this.search.query.wait(lookup).then(() => this.run(true));
  }

  private readNext(line: Line, element: Element | undefined, resumed: boolean): Step | 'moved' | 'dead end' {
    const { position, flagsOpen } = this;
    const flag = flagsOpen ? this.readFlag(line) : undefined;
    if (flag) return flag;
    if (!element) return new Mismatch(this, 'extra-argument', position, line.end);
    if (element.kind === 'literal') return this.readLiteral(element);
    if (element.optional && !resumed) {
      if (!element.isOpenTo(this.search.query.caller)) return this.passClosed(element);
      if (!this.noteBacktrackPoint()) return 'dead end';
    }
    const { pattern } = this.route;
    const limit =
      flagsOpen && element.greedy && element !== pattern.rest ? endOfGreedyText(line, position, pattern) : line.end;
    return readValue(this, element, position, limit, this.last);
  }

  private passClosed(parameter: Parameter): 'moved' {
    const { position } = this;
    this.closed = new Mismatch(this, 'no-permission', position, this.search.line.wordEnd(position), parameter);
    // Its claim keeps the time from greedy text.
    if (parameter.isDuration && startsWithDigit(this.search.line.text, position)) this.search.reject(this.closed);
    this.index++;
    return 'moved';
  }

  /** A word that no required parameter wants was probably meant for the one that is closed. */
  private blame(mismatch: Mismatch): Mismatch {
    const { closed } = this;
    const { code, element, start } = mismatch;
    const isUnwanted =
      code === 'extra-argument' ||
      (code === 'invalid-argument' && start === closed?.start && element?.kind === 'argument' && element.optional);
    return closed && isUnwanted ? closed : mismatch;
  }

  private readFlag(line: Line): Step | 'moved' | undefined {
    const word = this.route.pattern.flagAt(line, this.position);
    if (word) return readFlags(this, word, this.position);
    if (!endsFlags(line, this.position)) return undefined;
    this.flagsEnded = true;
    this.position = line.skipSpace(this.position + 2);
    return 'moved';
  }

  private readLiteral(literal: Literal): Step {
    const { line } = this.search;
    const { position } = this;
    const end = line.wordEnd(position);
    if (literal.accepts(line.text.slice(position, end)))
      return new Reading(literal, position, end, undefined, this.last);
    return new Mismatch(this, 'unknown-subcommand', position, end, literal);
  }

  private reachEnd(): Mismatch | 'matched' | 'moved' | 'dead end' {
    const { line, completion } = this.search;
    const { pattern } = this.route;
    const element = pattern.elements[this.index];
    if (completion && element?.kind === 'argument' && !element.isOpenTo(this.search.query.caller))
      return this.passClosed(element);
    completion?.expectNext(this, element);

    if (element?.kind === 'literal') return new Mismatch(this, 'missing-subcommand', line.end, line.end, element);
    // A redirect with nothing after it runs its target.
    if (element && !this.inList && !(element === pattern.rest && this.route.redirect?.to.length)) {
      if (!element.optional) return new Mismatch(this, 'missing-argument', line.end, line.end, element);
      const next = pattern.nextRequired(this.index);
      if (next >= 0) {
        this.index = next;
        return 'moved';
      }
    }
    if (completion) return 'dead end';
    for (const flag of pattern.flags) {
      if (!flag.optional && !wasRead(flag, this.last))
        return new Mismatch(this, 'missing-flag', line.end, line.end, flag);
    }
    return 'matched';
  }

  /** Remembers that the current optional may be passed over. Returns false when it was already tried from here. */
  private noteBacktrackPoint(): boolean {
    const { position, last, flagsEnded } = this;
    const { pattern } = this.route;
    const index = pattern.nextRequired(this.index);
    if (index < 0 || this.wouldSkipDuration(index)) return true;
    const place = (position * pattern.elements.length + this.index) * 2 + Number(flagsEnded);
    if ((this.tried ??= new Set()).has(place)) return false;
    this.tried.add(place);
    (this.backtrackPoints ??= []).push({ index, position, last, flagsEnded });
    return true;
  }

  /** A ban whose time is taken for a part of its reason lasts for ever. */
  private wouldSkipDuration(next: number): boolean {
    const { elements } = this.route.pattern;
    if (!takesAnyText(elements[next] as Element) || !startsWithDigit(this.search.line.text, this.position))
      return false;
    return elements.slice(this.index, next).some((each) => each.kind === 'argument' && each.isDuration);
  }

  private backtrack(): boolean {
    const backtrackPoint = this.backtrackPoints?.pop();
    if (!backtrackPoint) return false;
    ({ index: this.index, position: this.position, last: this.last, flagsEnded: this.flagsEnded } = backtrackPoint);
    this.inList = false;
    this.closed = undefined;
    return true;
  }
}
