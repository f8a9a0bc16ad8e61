import { AnnotationParser, type ArgumentType, CommandManager, DefinitionError } from 'commandry';
import { RecordingSource } from 'commandry/testing';

export class Account {
  constructor(readonly holder: string) {}
}

export class Town {
  constructor(readonly name: string) {}
}

export class Ledger {
  coins = 100;
}

declare module 'commandry' {
  interface ArgumentTypes {
    town: Town;
  }
}

const town: ArgumentType<Town> = { valueClass: Town, parse: (input) => new Town(input.word()) };

export const manager = new CommandManager({ types: { town } });
manager.sources.register(Account, (source) => new Account(source.name));

/** Parses each class and types each line, and prints the definition errors and the replies. */
export async function play(classes: object[], lines: string[]): Promise<void> {
  for (const type of classes) {
    try {
      new AnnotationParser(manager).parse(type);
    } catch (error) {
      if (!(error instanceof DefinitionError)) throw error;
      console.log(`refused ${error.message}`);
    }
  }
  for (const line of lines) {
    const steve = new RecordingSource();
    const result = await manager.execute(steve, line);
    console.log(result.ok ? steve.replies.join(' / ') : result.error.code);
  }
}
