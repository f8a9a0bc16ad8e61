import { withReplacements } from '../../language/named/replacements';
import type { Router } from '../../language/router';
import type { Action, Command } from '../actions/action';
import type { Invocation } from './invocation';
import type { Run } from './run';

interface Expected {
  readonly run: Run;
  readonly arrived: Promise<void>;
  readonly arrive: () => void;
}

/** Knows the lines that are not yet at their command, so that a later line cannot overtake one whose lookup is slow. */
export class Arrivals {
  private readonly expected = new Map<Invocation, Expected>();

  constructor(private readonly router: Router<Action>) {}

  /** The line may still come to any command that `run` can match, or hand on to. */
  expect(run: Run): void {
    const { invocation } = run;
    this.arrive(invocation);
    if (invocation.cancellation) return;
    let notify: () => void;
    const arrived = new Promise<void>((resolve) => (notify = resolve));
    const arrive = (): void => {
      if (this.expected.get(invocation)?.arrive === arrive) this.expected.delete(invocation);
      watch.dispose();
      notify();
    };
    const watch = invocation.onCancel(arrive);
    this.expected.set(invocation, { run, arrived, arrive });
    run.hold({ dispose: arrive });
  }

  /** The run has its command. A redirect is still expected, as is a `replace` of a group, which takes its turn after its guards. */
  noteMatched(run: Run): void {
    const { forwards, concurrency } = run.action;
    if (forwards || (concurrency.group !== undefined && concurrency.mode === 'replace')) this.expect(run);
    else this.arrive(run.invocation);
  }

  arrive(invocation: Invocation): void {
    if (this.expected.size > 0) this.expected.get(invocation)?.arrive();
  }

  /** The earlier lines of the caller, or of `everybody`, that may still come to a command that passes `test`. */
  before({ invocation, caller }: Run, test: (command: Command) => boolean, everybody = false): Expected[] {
    return [...this.expected.values()].filter(
      ({ run }) =>
        run.invocation.number < invocation.number &&
        (everybody || run.caller.id === caller.id) &&
        this.candidatesOf(run).some((command) => command.action.forwards || test(command)),
    );
  }

  private candidatesOf(run: Run): readonly Command[] {
    const named = run.target?.named;
    if (!named) return this.router.candidates(run, run.target);
    return withReplacements(named, this.router.tree).map(({ route }) => route as Command);
  }
}
