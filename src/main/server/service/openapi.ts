import { z } from 'zod';
import type { Identification } from '../../../shared/identify.ts';
import { bodyLimitMegabytes } from './limits.ts';

const number = z.number();
const size = { width: z.int(), height: z.int() };
const face = z.object({
  x: number,
  y: number,
  width: number,
  height: number,
  score: number,
  landmarks: z.array(z.object({ x: number, y: number })).nullable(),
  turn: number.optional().describe('Degrees, where the face lies on its side or upside down.'),
});
const identified = face.extend({
  label: z.string().nullable().describe('Null for unknown.'),
  confidence: number,
  candidates: z.array(z.object({ label: z.string(), similarity: number, confidence: number })).max(5),
  eyesOpen: number.optional(),
  thumbnail: z.string().optional(),
});

/** The answers' shapes. Coordinates are pixels of the upright picture. */
export const answers = {
  detect: z.object({ ...size, faces: z.array(face) }),
  embed: z.object({
    ...size,
    model: z.string(),
    faces: z.array(face.extend({ embedding: z.array(number) })),
  }),
  identify: z.object({ ...size, faces: z.array(identified) }) satisfies z.ZodType<Identification>,
};

const json = (schema: z.ZodType) => ({ 'application/json': { schema: z.toJSONSchema(schema) } });
const refusal = (description: string) => ({ description, content: json(z.object({ error: z.string() })) });
const query = (name: string, type: string, description: string) => ({
  name,
  in: 'query',
  description,
  schema: { type },
});

function operation(
  name: keyof typeof answers,
  summary: string,
  parameters: object[] = [],
  otherContent = {},
) {
  return {
    post: {
      operationId: name,
      summary,
      parameters: [query('minFace', 'number', 'The smallest face to look for, in pixels.'), ...parameters],
      requestBody: {
        required: true,
        description: "A picture file's bytes.",
        content: { 'application/octet-stream': {} },
      },
      responses: {
        200: { description: 'The faces, best first.', content: { ...json(answers[name]), ...otherContent } },
        400: refusal('The picture cannot be read, a parameter is wrong, or no project is open.'),
        401: refusal('The token is missing or wrong.'),
        403: refusal('The Host or Origin is foreign.'),
        413: refusal(`The body is larger than ${bodyLimitMegabytes} MB.`),
        503: refusal('The queue is full; see Retry-After.'),
      },
    },
  };
}

export const openApi = {
  openapi: '3.1.0',
  info: { title: 'Faceset', version: '1' },
  security: [{ token: [] }],
  components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
  paths: {
    '/api/detect': operation(
      'detect',
      'Find faces',
      [query('draw', 'boolean', 'Answer with a PNG that shows the boxes.')],
      { 'image/png': {} },
    ),
    '/api/embed': operation('embed', 'Find faces and embed them'),
    '/api/identify': operation('identify', "Find faces and name them from the project's labels", [
      query('eyes', 'boolean', 'Add how open the eyes are, from 0 to 1. Human projects only.'),
      query('thumbnails', 'boolean', 'Add each face as a JPEG data URL.'),
    ]),
  },
};
