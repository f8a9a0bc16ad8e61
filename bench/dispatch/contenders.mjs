// Each contender registers the roots, and gives `execute(source, line)` and `complete(source, line)` as its users would call them.
import { replies } from './workload.mjs';

const GIVE = 'give <item:word> <count:int(1..64)>';
const TELL = 'tell <who:word> <text...>';

function commandry(declare) {
  return async () => {
    const library = await import('commandry');
    return (roots) => {
      const manager = new library.CommandManager();
      for (const root of roots) declare(manager, root, library);
      return {
        execute: (source, line) => manager.execute(source, line),
        complete: async (source, line) => (await manager.complete(source, line)).suggestions,
      };
    };
  };
}

function built(options = {}) {
  return (manager, root) => {
    manager.command(`${root} ${GIVE}`, options, (_source, { item, count }) => replies.give(item, count));
    manager.command(`${root} ${TELL}`, options, (_source, { who, text }) => replies.tell(who, text));
    manager.command(`${root} info`, options, () => replies.info(root));
  };
}

function decorated(manager, root, { AnnotationParser, Command }) {
  class Root {
    give(_source, item, count) {
      return replies.give(item, count);
    }
    tell(_source, who, text) {
      return replies.tell(who, text);
    }
    info() {
      return replies.info(root);
    }
  }
  // What a compiler makes of @Command.
  for (const [method, syntax] of Object.entries({ give: GIVE, tell: TELL, info: 'info' })) {
    Command(syntax)(Root.prototype, method, Object.getOwnPropertyDescriptor(Root.prototype, method));
  }
  Command(root)(Root);
  new AnnotationParser(manager).parse(Root);
}

// The cooldown is so short that every line takes it anew and none is refused.
const GUARDS = { permission: 'bench.use', requirements: [(source) => source.kind === 'player'], cooldown: 1e-6 };

function brigadier(name, { integer, read }) {
  return async () => {
    const loaded = await import(name);
    const library = loaded.default ?? loaded;
    const { CommandDispatcher, literal, argument, word, greedyString } = library;
    const replying = (make) => (context) => {
      context.getSource().reply(make(context));
      return 1;
    };
    return (roots) => {
      const dispatcher = new CommandDispatcher();
      for (const root of roots) {
        const count = argument('count', integer(library)).executes(
          replying((c) => replies.give(read(c, 'item'), read(c, 'count'))),
        );
        const text = argument('text', greedyString()).executes(
          replying((c) => replies.tell(read(c, 'who'), read(c, 'text'))),
        );
        dispatcher.register(
          literal(root)
            .then(literal('give').then(argument('item', word()).then(count)))
            .then(literal('tell').then(argument('who', word()).then(text)))
            .then(literal('info').executes(replying(() => replies.info(root)))),
        );
      }
      return {
        execute(source, line) {
          try {
            dispatcher.execute(line, source);
          } catch (error) {
            // brigadier-ts throws some errors still wrapped in an iterator's result.
            source.reply((error.value ?? error).message);
          }
        },
        async complete(source, line) {
          const found = await dispatcher.getCompletionSuggestions(dispatcher.parse(line, source), line.length);
          return found.getList();
        },
      };
    };
  };
}

const likeJava = { integer: (library) => library.integer(1, 64), read: (context, name) => context.getArgument(name) };

async function splitAndSwitch() {
  return () => ({
    execute(source, line) {
      const words = line.split(' ');
      switch (words[1]) {
        case 'give':
          return source.reply(replies.give(words[2], Number(words[3])));
        case 'tell':
          return source.reply(replies.tell(words[2], words.slice(3).join(' ')));
        default:
          return source.reply(replies.info(words[0]));
      }
    },
  });
}

export const PORTS = ['brigadier-ts', 'node-brigadier', '@jsprismarine/brigadier'];

export const contenders = {
  commandry: commandry(built()),
  'commandry, decorated': commandry(decorated),
  'commandry, guarded': commandry(built(GUARDS)),
  'brigadier-ts': brigadier('brigadier-ts', {
    integer: (library) => new library.IntegerArgumentType(1, 64),
    read: (context, name) => context.get(name),
  }),
  'node-brigadier': brigadier('node-brigadier', likeJava),
  '@jsprismarine/brigadier': brigadier('@jsprismarine/brigadier', likeJava),
  'split and switch': splitAndSwitch,
};
