import { join } from 'node:path';
import { AnnotationParser, type CommandManager } from 'commandry';
import { Calendar } from 'commandry/calendar';
import { Crier } from './crier';

/** Runs the crier, and the days.yml that is in `folder`. */
export function startCalendar(manager: CommandManager, folder: string): void {
  Calendar.of(manager).load(join(folder, 'days.yml'));
  new AnnotationParser(manager).parse(Crier);
}
