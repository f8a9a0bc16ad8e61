import { type ArgsOf, CommandManager, type Location, type Player } from '@commandry/core';
import { type GameMode, minecraftTypes, type RegistryEntry } from '@commandry/minecraft';

type Same<One, Other> = [One, Other] extends [Other, One] ? true : false;

const typed: Same<
  ArgsOf<'x <a:player> <b:players> <c:location> <d:item> [e:gameMode]'>,
  { a: Player; b: Player[]; c: Location; d: RegistryEntry; e: GameMode | undefined }
> = true;

new CommandManager({ types: minecraftTypes }).command('pay <to:player>', (_, { to }) => {
  // @ts-expect-error A player is not a name.
  const name: string = to;
  return [name, typed];
});
