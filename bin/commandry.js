#!/usr/bin/env node
require('@commandry/cli').main(require('node:path').dirname(__dirname));
