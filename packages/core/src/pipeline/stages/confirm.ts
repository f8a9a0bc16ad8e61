import { untilAborted } from '../../foundation/async/maybe-promise';
import { say } from '../../foundation/messages/catalogue';
import { printable } from '../../foundation/text/printable';
import { CANCELLED, Failure, NO_ANSWER, type Outcome } from '../failures/failure';
import { CONFIRMATION_TIMEOUT, type Confirmations } from '../guards/confirmations';
import type { Run } from '../runs/run';
import { TaskScope } from '../runs/task-scope';
import { confirming } from './redirect';
import type { Flow, Stage } from './stage';

/** The line is shown whole, since a person must not agree to more than they saw. */
const LONGEST_PROMPTED_LINE = 1500;

export function askToConfirm(confirmations: Confirmations): Stage {
  return {
    when: ({ action }) => action.confirm,
    run(run, _context, flow) {
      if (run.target?.confirmed?.[0] === run.command) return undefined;
      return run.caller.promptConfirmation ? prompt(run, flow) : confirmations.ask(run);
    },
  };
}

/** As with a typed `confirm`, the run holds no turn while it waits, and then passes every guard again. */
async function prompt(run: Run, flow: Flow): Promise<Outcome> {
  const { invocation, caller, line, source, command } = run;
  const { clock, messages } = invocation.services;
  const typed = line.text.trim();
  if (typed.length > LONGEST_PROMPTED_LINE)
    return new Failure('input-too-long', say('error.input-too-long', { limit: LONGEST_PROMPTED_LINE }));
  run.end();
  // It stays the line's command, so that disposing of that ends the wait.
  invocation.current = run;
  const scope = new TaskScope(invocation.services, invocation.scope);
  const timer = clock.schedule(CONFIRMATION_TIMEOUT, () => invocation.cancel(NO_ANSWER));
  try {
    const text = messages.render(say('confirm.prompt', { line: printable(typed) }), caller);
    const answer: unknown = caller.promptConfirmation?.({ text, signal: scope.signal });
    if ((await untilAborted(answer, scope.signal)) !== true) return CANCELLED;
  } finally {
    timer.dispose();
    scope.end();
  }
  invocation.resolved = undefined;
  return flow.dispatch(invocation, { ...run.target, line, source, ...confirming([command]) });
}
