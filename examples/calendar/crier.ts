import { styled } from 'commandry';
import { Task, type TaskContext } from 'commandry/calendar';

/** A town crier, who speaks by the clock and by the calendar in days.yml. */
export class Crier {
  @Task({ every: '1m', delay: '0s' })
  async tellTime({ due, platform }: TaskContext): Promise<void> {
    await platform?.broadcast(
      styled`&7The crier calls: ${due.toLocaleTimeString('en', { timeStyle: 'short', hour12: false })} and all is well.`,
    );
  }

  @Task({ world: 'world', day: 'Blood Moon' })
  async warn({ platform }: TaskContext): Promise<void> {
    for (const player of platform?.players() ?? []) {
      await platform?.showTitle(player, { title: styled`&4Blood Moon`, subtitle: `Run, ${player.name}` });
    }
  }
}
