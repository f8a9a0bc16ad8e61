// Needs neither metadata nor parameter decorators, so it runs on every toolchain.
import {
  Arg,
  Args,
  Command,
  type CommandContext,
  Context,
  Cooldown,
  Default,
  Flag,
  On,
  Permission,
  type Source,
  Subcommands,
} from 'commandry';
import { Account, Ledger, play, type Town } from './world';

class Paging {
  @Flag('page', { type: 'int' }) page = 1;
}

@Command('tax <rate:float>', { source: 'plain', takes: [Arg('town')] })
class Tax {
  run(_source: Source, rate: number, town: Town): string {
    return `${town.name} takes ${rate}`;
  }
}

class Watched {
  protected added = 0;

  @On('commandAdded')
  count(): void {
    this.added++;
  }
}

@Command('town <town:town>')
@Subcommands(Tax)
class Towns extends Watched {
  static inject = [Ledger];

  constructor(private readonly ledger: Ledger) {
    super();
  }

  @Cooldown('5s')
  @Command('give <amount:int(1..)> [reason...] [--silent|-s]', { source: Account, takes: [Arg('town')] })
  give(from: Account, amount: number, reason = 'a gift', silent: boolean, town: Town): string {
    return `${from.holder} gives ${town.name} ${amount} for ${reason}, keeps ${(this.ledger.coins -= amount)}, ${silent}`;
  }

  @Default({ source: 'plain', takes: [Context(), Args(Paging)] })
  show(_source: Source, context: CommandContext, paging: Paging): string {
    return `${context.words.join('+')} page ${paging.page}, ${this.added} added`;
  }
}

class Admin {
  @Command('stop')
  @Permission('stop')
  stop(): void {}
}

void play([Towns, Admin], ['town Oslo give 5 -s', 'town Oslo give 5', 'town Oslo tax 0.5', 'town Oslo', 'stop']);
