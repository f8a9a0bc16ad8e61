import { endsFlags, flagWordAt, isDash } from '../reading/flag-words';
import type { Command } from '../definition/command';
import type { Literal } from '../tree/literal';
import type { Parameter } from '../tree/parameter';
import type { Arguments } from '../types/argument-type';
import { typedArguments } from './arguments';
import { endOfGreedyText, readFlags } from './flags';
import { Fault } from './mismatch';
import { type Attempt, Reading, wasRead } from './reading';
import type { Search } from './search';
import { readValue, type Step } from './values';

/** A place to return to, with an optional passed over. */
interface Detour {
  readonly index: number;
  readonly position: number;
  readonly last: Reading | undefined;
  readonly flagsEnded: boolean;
}

/** Reads a line as one command, and tells the search of the first way that matches and of each that fails. */
export class Walk implements Attempt {
  last: Reading | undefined = undefined;
  private index: number;
  private position: number;
  private flagsEnded = false;
  private inList = false;
  private earlier: (() => Arguments) | undefined = undefined;
  private detours: Detour[] | undefined = undefined;
  /** The optionals already tried at each position. Never trying one twice keeps the time polynomial. */
  private tried: Set<number> | undefined = undefined;

  constructor(
    readonly search: Search,
    readonly command: Command,
    readonly from: number,
  ) {
    this.index = command.pattern.depth;
    this.position = search.line.skipSpace(from);
  }

  get flagsOpen(): boolean {
    const { pattern } = this.command;
    return pattern.flags.length > 0 && this.index >= pattern.flagsFrom && !this.flagsEnded;
  }

  /** The arguments before the current one. They are gathered once for it, however many items or flags it takes to pass. */
  earlierArguments(): () => Arguments {
    const { last } = this;
    let values: Arguments | undefined;
    return (this.earlier ??= () => (values ??= typedArguments(last)));
  }

  /** Returns a promise only when it has to wait for a type. */
  run(resumed = false): PromiseLike<void> | undefined {
    const { search } = this;
    for (; ; resumed = false) {
      const step = this.position < search.line.end ? this.readNext(resumed) : this.reachEnd();
      if (step === 'matched') {
        search.accept(this);
        return undefined;
      }
      if (step === 'moved') continue;
      if (step instanceof Reading) this.advance(step);
      else if (step === 'dead end' || step instanceof Fault) {
        if (step instanceof Fault) search.reject(this, step);
        if (!this.takeDetour()) return undefined;
      } else return step.then(() => this.run(true));
    }
  }

  private readNext(resumed: boolean): Step | 'moved' | 'dead end' {
    const { line } = this.search;
    const { position } = this;
    if (isDash(line.text.charCodeAt(position)) && this.flagsOpen) {
      const word = flagWordAt(line, position);
      if (word) return readFlags(this, word, position);
      if (endsFlags(line, position)) {
        this.flagsEnded = true;
        this.position = line.skipSpace(position + 2);
        return 'moved';
      }
    }
    const element = this.command.pattern.elements[this.index];
    if (!element) return new Fault('extra-argument', position, line.end);
    if (element.kind === 'literal') return this.readLiteral(element);
    if (element.optional && !resumed && !this.noteDetour()) return 'dead end';
    return this.readArgument(element);
  }

  private readLiteral(literal: Literal): Step {
    const { line } = this.search;
    const { position } = this;
    const end = line.wordEnd(position);
    if (literal.accepts(line.text.slice(position, end)))
      return new Reading(literal, position, end, undefined, this.last);
    return new Fault('unknown-subcommand', position, end, literal);
  }

  private readArgument(argument: Parameter): Step {
    const { line } = this.search;
    const { pattern } = this.command;
    const endsAtFlags = argument.greedy && this.flagsOpen && argument !== pattern.rest;
    return readValue(
      this,
      argument,
      this.position,
      endsAtFlags ? endOfGreedyText(line, this.position, pattern) : line.end,
    );
  }

  private advance(reading: Reading): void {
    const { element } = reading;
    this.last = reading;
    this.position = this.search.line.skipSpace(reading.end);
    if (element.kind === 'argument' && element.repeats) this.inList = true;
    else if (element.kind !== 'flag') this.index++;
    if (element.kind === 'literal' || !element.repeats) this.earlier = undefined;
  }

  private reachEnd(): Fault | 'matched' | 'moved' | 'dead end' {
    const { line, completion } = this.search;
    const { pattern } = this.command;
    const element = pattern.elements[this.index];
    completion?.expectNext(this, element);

    if (element?.kind === 'literal') return new Fault('missing-subcommand', line.end, line.end, element);
    if (element && !this.inList) {
      if (!element.optional) return new Fault('missing-argument', line.end, line.end, element);
      const next = pattern.nextRequired(this.index);
      if (next >= 0) {
        this.index = next;
        return 'moved';
      }
    }
    if (completion) return 'dead end';
    for (const flag of pattern.flags) {
      if (!flag.optional && !wasRead(flag, this.last)) return new Fault('missing-flag', line.end, line.end, flag);
    }
    return 'matched';
  }

  /** Remembers that the current optional may be passed over. Returns false when it was already tried from here. */
  private noteDetour(): boolean {
    const { position, last, flagsEnded } = this;
    const { pattern } = this.command;
    const index = pattern.nextRequired(this.index);
    if (index < 0) return true;
    const place = (position * pattern.elements.length + this.index) * 2 + Number(flagsEnded);
    if ((this.tried ??= new Set()).has(place)) return false;
    this.tried.add(place);
    (this.detours ??= []).push({ index, position, last, flagsEnded });
    return true;
  }

  private takeDetour(): boolean {
    const detour = this.detours?.pop();
    if (!detour) return false;
    ({ index: this.index, position: this.position, last: this.last, flagsEnded: this.flagsEnded } = detour);
    this.inList = false;
    this.earlier = undefined;
    return true;
  }
}
