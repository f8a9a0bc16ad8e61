// The process of one test file. Node's test runner starts by itself when the file declares a test.
import { installHooks } from '../loading/hooks';
import { load } from '../loading/library';
import { faultOf, formatFault } from '../loading/faults';

const [home = '', file = ''] = process.argv.slice(2);
installHooks(home, process.cwd());
try {
  load(file);
} catch (thrown) {
  console.error(formatFault(faultOf(thrown, file)));
  process.exitCode = 1;
}
