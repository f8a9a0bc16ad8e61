// Relies on metadata throughout, and imports neither reflect-metadata nor typedi.
import { Arg, Args, Command, Flag, Greedy, Range, type Source } from 'commandry';
import { Account, Ledger, play, Town } from './world';

class Query {
  @Arg('town') town!: Town;
  @Flag('page') page: number = 1;
}

@Command('bank')
class Bank {
  constructor(private readonly ledger: Ledger) {}

  @Command('pay <to> <amount> [reason]')
  pay(
    from: Account,
    @Arg('to') to: Town,
    @Arg('amount') @Range(1, 1000) amount: number,
    @Arg('reason') @Greedy() reason: string = 'a gift',
    @Flag('silent', { short: 's' }) silent: boolean,
  ): string {
    return `${from.holder} pays ${to.name} ${amount} for ${reason}, keeps ${(this.ledger.coins -= amount)}, ${silent}`;
  }
}

class Values {
  @Command('values', { source: 'plain' })
  values(
    _source: Source,
    @Arg('on') on: boolean,
    @Arg('seed') seed: bigint,
    @Arg('note') note: string = 'none',
  ): string {
    return `${!on} ${seed + 1n} ${note}`;
  }
}

class Search {
  @Command('find')
  async find(source: Source, @Args() query: Query): Promise<string> {
    return `${source.name} finds ${query.town.name} ${query.page}`;
  }
}

void play(
  [Bank, Values, Search],
  ['bank pay Oslo 2.5 -s', 'bank pay Oslo 0', 'values yes 9007199254740993', 'find Oslo'],
);
