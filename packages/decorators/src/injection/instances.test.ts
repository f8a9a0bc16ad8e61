import { CommandManager } from '@commandry/core';
import { Container, Inject, Service, Token } from 'typedi';
import { AnnotationParser, Command } from '../index';
import { stage, withoutMetadata } from '../stage.fixture';

class Ledger {
  total = 0;
}

class Bank {
  constructor(readonly ledger: Ledger) {}
  @Command('earn') earn() {
    return ++this.ledger.total;
  }
  static inject = [Ledger];
}

@Command('total')
class Total {
  constructor(readonly ledger: Ledger) {}
  run() {
    return this.ledger.total;
  }
}

afterEach(() => Container.remove([Ledger, Bank, Total]));

test('a class without @Service is shared on one manager, found in the container, and dropped with its last user', async () => {
  const { parse, run, manager } = stage();
  const bank = parse(Bank);
  const total = new AnnotationParser(manager).parse(Total);
  await run('earn');
  bank.dispose();
  expect([await run('total'), Container.get(Ledger).total, Container.has(Bank)]).toEqual([1, 1, false]);
  total.dispose();
  expect(Container.has(Ledger)).toBe(false);
});

test('each manager has its own', async () => {
  const [first, second] = [stage(), stage()];
  first.parse(Bank);
  second.parse(Bank);
  expect([await first.run('earn'), await second.run('earn')]).toEqual([1, 1]);
});

test('what the user registered is used, and stays', async () => {
  Container.set(Ledger, { total: 40 });
  const { parse, run } = stage();
  const registration = parse(Bank);
  expect(await run('earn')).toBe(41);
  registration.dispose();
  expect(Container.get(Ledger).total).toBe(41);
});

test('a service is the singleton of typedi, and may depend on the manager and on classes without @Service', async () => {
  @Service()
  @Command('audit')
  class Audit {
    @Inject() also!: Ledger;
    constructor(
      readonly ledger: Ledger,
      readonly manager: CommandManager,
    ) {}
    run() {
      return this;
    }
  }
  const { parse, run, manager } = stage();
  parse(Audit, Bank);
  await run('earn');
  const audit = Container.get(Audit);
  expect(await run('audit')).toBe(audit);
  expect([audit.ledger.total, audit.also.total, audit.manager === manager]).toEqual([1, 1, true]);
});

test('a container may be handed in, and is the only one touched', async () => {
  const container = Container.of('test');
  container.set(Ledger, { total: 7 });
  const { manager, run } = stage();
  new AnnotationParser(manager, { container }).parse(Total);
  expect([await run('total'), container.has(Total), Container.has(Total)]).toEqual([7, true, false]);
});

test('the global container may be handed in by its class', async () => {
  Container.set(Ledger, { total: 8 });
  const { manager, run } = stage();
  new AnnotationParser(manager, { container: Container }).parse(Total);
  expect(await run('total')).toBe(8);
});

test('another container fits through one function', async () => {
  const { manager, run } = stage();
  new AnnotationParser(manager, { container: (type) => new type({ total: 9 }) }).parse(Total);
  expect(await run('total')).toBe(9);
  expect(() => new AnnotationParser(manager, { container: () => undefined }).parse(Bank)).toThrow(
    'Bank: the container gave undefined',
  );
});

test.each([false, true])('@Inject works without metadata, with @Service: %p', async (service) => {
  const Motd = new Token<string>();
  Container.set(Motd, 'hello');
  @Command('motd')
  class Greeter {
    constructor(
      @Inject(Motd) readonly motd: string,
      @Inject(() => Ledger) readonly ledger: Ledger,
    ) {}
    run() {
      return `${this.motd} ${this.ledger.total}`;
    }
  }
  if (service) Service()(Greeter);
  const { parse, run } = stage();
  parse(withoutMetadata(Greeter));
  expect(await run('motd')).toBe('hello 0');
});

test('a service without metadata is refused, where typedi would pass it the container', () => {
  @Service()
  @Command('x')
  class Blind {
    constructor(readonly ledger: Ledger) {}
    run() {}
  }
  expect(stage().refusal(withoutMetadata(Blind))).toMatch(/^Blind, constructor parameter 1: its class is unknown/);
});

test('a subclass inherits its dependencies, unless it has a constructor', async () => {
  @Command('inherits')
  class Inherits extends Total {}
  @Command('own')
  class Own extends Total {
    constructor(total = 3) {
      super({ total });
    }
  }
  const { parse, run } = stage();
  parse(Inherits, withoutMetadata(Own));
  expect([await run('inherits'), await run('own')]).toEqual([0, 3]);
});

test('unloading does not call a method that happens to be named destroy', () => {
  const destroy = jest.fn();
  class Towns {
    @Command('destroy') destroy() {
      destroy();
    }
  }
  stage().parse(Towns).dispose();
  expect(destroy).not.toHaveBeenCalled();
});

test('a dependency that cannot be built is named, and nothing is kept', () => {
  @Command('x')
  class Vague {
    constructor(
      readonly ledger: Ledger,
      readonly settings: { rate: number },
    ) {}
  }
  @Command('x')
  class Throws {
    constructor(readonly ledger: Ledger) {
      throw new Error('no disk');
    }
  }
  @Command('x')
  class Hen {
    static get inject() {
      return [Egg];
    }
  }
  class Egg {
    static inject = [Hen];
  }
  const { refusal } = stage();
  expect(refusal(Vague)).toMatch(/^Vague, constructor parameter 2: .*interface/);
  expect(refusal(Throws)).toBe('Throws: it could not be built: no disk');
  expect(refusal(Hen)).toContain('Hen -> Egg -> Hen');
  expect(Container.has(Ledger)).toBe(false);
});
