import type { MaybePromise } from '../../foundation/async/maybe-promise';
import type { Command } from '../actions/action';
import type { Outcome } from '../failures/failure';
import type { Invocation } from '../runs/invocation';
import type { DispatchTarget, Run } from '../runs/run';
import type { RunContext } from '../runs/run-context';

/** An outcome ends the run. `undefined` lets it go on to the next stage. */
export type StageResult = Outcome | undefined;

/** One step of a line's way. */
export interface Stage {
  /** Which runs pass it: those of a line as typed, all, those that have waited, or those of some commands. */
  readonly when: 'typed' | 'always' | 'after a wait' | ((command: Command) => boolean);
  readonly run: (run: Run, context: RunContext, flow: Flow) => MaybePromise<StageResult>;
}

/** For a stage that wraps those after it, or hands the line on. */
export interface Flow {
  /** Runs the stages that are still to come. */
  readonly proceed: (run: Run, context: RunContext) => MaybePromise<Outcome>;
  /** The same, for a stage that has waited. */
  readonly resume: (run: Run, context: RunContext) => MaybePromise<Outcome>;
  /** Starts another run of the same line. It neither throws nor rejects. */
  dispatch(invocation: Invocation, target: DispatchTarget): MaybePromise<Outcome>;
}
