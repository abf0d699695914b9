import { Hono } from 'hono';
import type { Engine } from '../engine/engine.ts';

export const serviceRoutes: (engine: Engine) => Hono = () => new Hono();
