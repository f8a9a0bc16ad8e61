import { andThen, type MaybePromise } from '../foundation/async/maybe-promise';
import { type Registration, registration } from '../foundation/async/registration';
import { say } from '../foundation/messages/catalogue';
import { isListed } from '../language/tree/access';
import type { Command } from '../pipeline/actions/action';
import { Failure, type Outcome, valueOrThrow } from '../pipeline/failures/failure';
import { CONFIRM, type Confirmations } from '../pipeline/guards/confirmations';
import type { Run } from '../pipeline/runs/run';
import { RunContext } from '../pipeline/runs/run-context';
import { confirming } from '../pipeline/stages/redirect';
import type { Flow } from '../pipeline/stages/stage';
import type { Source } from '../world/sources/source';
import type { CommandTable } from './declaring/command-table';
import { ROOT_SCOPE } from './declaring/inheritance';

/** The `confirm` command, which exists while some command asks for it. */
export class ConfirmCommand {
  private readonly users = new Set<Command>();
  private own: Registration | undefined;

  constructor(
    private readonly table: CommandTable,
    private readonly confirmations: Confirmations,
    private readonly flow: Flow,
  ) {}

  keepFor(user: Command): Registration {
    this.own ??= this.define();
    this.users.add(user);
    return registration(() => {
      this.users.delete(user);
      if (this.users.size > 0) return;
      const { own } = this;
      this.own = undefined;
      this.confirmations.clear();
      own?.dispose();
    });
  }

  private define(): Registration {
    const hasUse = (source: Source): boolean =>
      [...this.users].some((user) => isListed(user, { source, caller: source }));
    return this.table.define(ROOT_SCOPE, {
      syntax: CONFIRM,
      options: {
        description: say('confirm.description'),
        visibility: { test: hasUse, default: 'nobody' },
        owner: 'the built-in confirm',
      },
      handler: (_source, _args, context) => andThen(this.runParkedLine(RunContext.runOf(context)), valueOrThrow),
      forwards: true,
    });
  }

  private runParkedLine(run: Run): MaybePromise<Outcome> {
    const parked = this.confirmations.take(run);
    if (!parked) return new Failure('nothing-to-confirm', say('error.nothing-to-confirm'));
    const { line, named, commands } = parked;
    return this.flow.dispatch(run.invocation, { line, named, source: run.caller, ...confirming(commands) });
  }
}
