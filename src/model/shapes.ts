import { z } from 'zod';
import type { Box } from '../geometry/box.js';
import type { Point } from '../geometry/point.js';
import type { Shape } from '../geometry/shape.js';
import type { Matrix } from '../geometry/transform.js';

export const pointSchema: z.ZodType<Point> = z.object({ x: z.number(), y: z.number() });

export const boxSchema: z.ZodType<Box> = z.object({
  minX: z.number(),
  minY: z.number(),
  maxX: z.number(),
  maxY: z.number(),
});

export const matrixSchema: z.ZodType<Matrix> = z.array(z.number()).length(9);

const round = { centre: pointSchema, radius: z.number().nonnegative() };
const span = { start: z.number(), sweep: z.number().nonnegative() };

const splineDefinitionSchema = z.object({
  degree: z.int().positive(),
  knots: z.array(z.number()),
  controls: z.array(pointSchema),
  weights: z.array(z.number()),
  fit: z.array(pointSchema).optional(),
  closed: z.boolean().optional(),
  periodic: z.boolean().optional(),
});

export const shapeSchema: z.ZodType<Shape> = z.discriminatedUnion('type', [
  z.object({ type: z.literal('line'), a: pointSchema, b: pointSchema }),
  z.object({ type: z.literal('circle'), ...round }),
  z.object({ type: z.literal('arc'), ...round, ...span }),
  z.object({ type: z.literal('ellipse'), centre: pointSchema, major: pointSchema, ratio: z.number(), ...span }),
  z.object({
    type: z.enum(['spline', 'polyline']),
    points: z.array(pointSchema).min(2),
    definition: splineDefinitionSchema.optional(),
  }),
]);
