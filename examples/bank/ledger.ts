const OPENING_BALANCE = 100;

/** Somebody's coins. */
export class Account {
  balance = OPENING_BALANCE;
  frozen = false;
}

/** Every account, kept in memory. */
export class Ledger {
  private readonly accounts = new Map<string, Account>();

  /** Opens the account on first use. It goes by id, since a name can change hands. */
  accountOf(id: string): Account {
    const account = this.accounts.get(id) ?? new Account();
    this.accounts.set(id, account);
    return account;
  }
}
