// Runs in the process of the flying-squid server.
const { CommandManager } = require('@commandry/core');
const { attach } = require('@commandry/adapter-flying-squid');
const { minecraftTypes } = require('@commandry/minecraft');

exports.setup = (server) => {
  const manager = new CommandManager({ help: true, types: minecraftTypes });
  for (let index = 0; index < 100; index++) manager.command(`filler${index} <count:int>`, () => undefined);

  // Each answer names its player and its line, so that one that is lost, repeated or misdelivered shows.
  const answer = (source, { line }) => `answer ${source.name} ${line}`;
  const suggest = ({ source, args }) => [`${source.name}-${args.line}`];
  manager.command('now <line:int>', answer);
  manager.command(
    'pay <line:int> <to:player> <amount:int(1..64)>',
    { cooldown: { duration: '1h', per: (source, { line }) => `${source.id} ${line}` } },
    answer,
  );
  manager.command('later <line:int>', (source, args, context) => context.sleep(0).then(() => answer(source, args)));
  manager.command('refuse <line:int>', { requirements: [answer] }, () => undefined);
  manager.command('find <line:int> <what:word>', { args: { what: { suggest } } }, () => undefined);
  attach(server, manager);
};
