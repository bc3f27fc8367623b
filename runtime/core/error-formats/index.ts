import { readApiPlatform } from './api-platform.js';
import { readAspNet } from './aspnet.js';
import { readClassValidator } from './class-validator.js';
import { readCommon } from './common.js';
import { readDjango } from './django.js';
import { readErrorsByField } from './errors-by-field.js';
import { readFastApi } from './fastapi.js';
import { readFastify } from './fastify.js';
import { readGoValidator } from './go-validator.js';
import { readJsonApi } from './json-api.js';
import { readLoopBack } from './loopback.js';
import { readNest } from './nest.js';
import { readQuarkus } from './quarkus.js';
import { readRails } from './rails.js';
import type { ErrorReader } from './reader.js';
import { readSpring } from './spring.js';
import { readText } from './text.js';
import { readZod } from './zod.js';

/** The first that knows a body reads it, so the formats that are easiest to tell come first. */
export const ERROR_READERS: readonly ErrorReader[] = [
  readFastApi,
  readZod,
  readLoopBack,
  readSpring,
  readApiPlatform,
  readQuarkus,
  readClassValidator,
  readJsonApi,
  readGoValidator,
  readAspNet,
  readErrorsByField,
  readNest,
  readRails,
  readCommon,
  readFastify,
  readDjango,
  readText,
];
