import { nearestKey, quote } from '@commandry/config';
import { DefinitionError, type Registration } from '@commandry/core';
import type { Board } from '../events/board';
import type { Worlds } from '../game/worlds';
import type { Host } from '../sharing/host';
import { ClockTask } from './clock-task';
import { followDay, followSky } from './game-task';
import { planOf, type Trigger } from './plan';
import { Runner } from './runner';
import type { TaskFunction, TaskSchedule } from './schedule';

interface Task {
  readonly runner: Runner;
  readonly follower: Registration;
}

/** The tasks of one manager. */
export class Tasks {
  private readonly tasks = new Map<string, Task>();
  private readonly eventTasks = new Set<ClockTask>();
  private readonly copies = new Map<string, number>();
  private readonly doubted = new WeakSet<Task>();
  private review: Registration | undefined;

  constructor(
    private readonly host: Host,
    private readonly board: Board,
    private readonly worlds: Worlds,
  ) {}

  add(schedule: TaskSchedule, work: TaskFunction, defaultName: string): Registration {
    const plan = planOf(schedule, this.host.manager.clock.now());
    const name = plan.name ?? defaultName;
    const { trigger } = plan;
    const isLoaded = trigger.kind === 'event' ? this.board.hasFiles : this.worlds.keepers.length > 0;
    const lack = this.lackOf(trigger);
    if (lack && isLoaded) throw new DefinitionError(lack);

    // Two instances of a class are two tasks, told apart by the order in which they were added.
    const family = JSON.stringify([name, plan.when]);
    let copy = this.copies.get(family) ?? 0;
    while (this.tasks.has(`${family}${copy}`)) copy++;
    this.copies.set(family, copy + 1);
    const runner = new Runner(this.host, plan, name, ['task', name, plan.when, String(copy)], work);
    const task = { runner, follower: this.follow(runner) };
    this.tasks.set(`${family}${copy}`, task);
    if (lack) this.reviewSoon();
    return {
      dispose: () => {
        if (runner.signal.aborted) return;
        this.tasks.delete(`${family}${copy}`);
        if (copy === 0) this.copies.delete(family);
        else this.copies.set(family, Math.min(copy, this.copies.get(family) ?? 0));
        this.stop(task);
      },
    };
  }

  list(): { name: string; when: string; next: number | undefined }[] {
    return Array.from(this.tasks.values(), ({ runner, follower }) => ({
      name: runner.name,
      when: runner.plan.when,
      next: follower instanceof ClockTask ? follower.next : undefined,
    }));
  }

  /** Call it when events were added, changed or removed. */
  followEvents(): void {
    for (const task of this.eventTasks) task.refresh();
  }

  /** Warns, once everything that starts together has started, of tasks that wait for what no file has. */
  reviewSoon(): void {
    this.review?.dispose();
    if (this.tasks.size === 0) return;
    this.review = this.host.scheduler.later(10_000, () => {
      for (const task of this.tasks.values()) {
        const lack = this.lackOf(task.runner.plan.trigger);
        if (lack && !this.doubted.has(task)) this.host.logger.warn(`${task.runner.subject} does not run. ${lack}`);
        if (lack) this.doubted.add(task);
        else this.doubted.delete(task);
      }
    });
  }

  clear(): void {
    const tasks = [...this.tasks.values()];
    this.tasks.clear();
    for (const task of tasks) this.stop(task);
  }

  private stop({ runner, follower }: Task): void {
    if (follower instanceof ClockTask) this.eventTasks.delete(follower);
    if (this.tasks.size === 0) this.review?.dispose();
    follower.dispose();
    runner.stop();
  }

  private follow(runner: Runner): Registration {
    const { trigger } = runner.plan;
    if (trigger.kind === 'day') return followDay(runner, trigger, this.worlds);
    if (trigger.kind === 'sky') return followSky(runner, trigger, this.worlds);
    if (trigger.kind !== 'event') return new ClockTask(runner, trigger);
    const timetable = { next: (after: number) => this.board.find(trigger.label)?.timetable.next(after) };
    const task = new ClockTask(runner, { kind: 'dates', timetable });
    this.eventTasks.add(task);
    return task;
  }

  /** Why a task that names an event or a day cannot come. */
  private lackOf(trigger: Trigger): string | undefined {
    const lacks = (what: string, name: string, known: readonly string[]): string => {
      const nearest = nearestKey(name, known);
      return `There is no ${what} ${quote(name)}. ${nearest ? `Did you mean ${quote(nearest)}?` : 'Add it to a calendar file.'}`;
    };
    if (trigger.kind === 'event') {
      return this.board.find(trigger.label)
        ? undefined
        : lacks(
            'event',
            trigger.label,
            this.board.list().map(({ label }) => label),
          );
    }
    if (trigger.kind !== 'day') return undefined;
    const { world, day } = trigger;
    const keepers = this.worlds.keepers.filter((keeper) => !world || keeper.isCalled(world));
    if (world && keepers.length === 0)
      return lacks(
        'game calendar for',
        world,
        this.worlds.keepers.map(({ name }) => name),
      );
    const days = keepers.flatMap(({ calendar }) => calendar.days.map(({ name }) => name));
    return days.some((name) => name.toLowerCase() === day.toLowerCase()) ? undefined : lacks('game day', day, days);
  }
}
