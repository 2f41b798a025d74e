// Compiled against the built package, and never run.
import express from 'express';
import Fastify, { type FastifyRequest } from 'fastify';
import { Hono, type Context } from 'hono';
import { hc } from 'hono/client';
import { defineRules, FormRequest } from 'stubwright';
import * as onExpress from 'stubwright/express';
import * as onFastify from 'stubwright/fastify';
import * as onFetch from 'stubwright/fetch';
import * as onHono from 'stubwright/hono';
import { expectTypeOf } from 'vitest';

class PhotoRequest extends FormRequest {
  rules() {
    return defineRules({ size: 'required|integer', photo: 'image' });
  }
}
type Photo = { size: number; photo?: File };

express().put(
  '/photos/:id',
  express.json(),
  onExpress.handle(
    PhotoRequest,
    (request, req, res) => {
      expectTypeOf(request.validated()).toEqualTypeOf<Photo>();
      res.json(req.params.id);
    },
    { user: (_, res) => res.locals.user, onError: (error, _, res) => res.sendStatus(error.status) },
  ),
);
express.Router().get(
  '/:id',
  onExpress.handle(PhotoRequest, (_, req: express.Request<{ id: string }>, res) =>
    res.json(req.params.id.length),
  ),
);

Fastify()
  .put<{ Params: { id: string }; Reply: Photo }>(
    '/photos/:id',
    onFastify.handle(PhotoRequest, (request, req, reply) => {
      expectTypeOf(req.params.id).toBeString();
      return reply.send(request.validated());
    }),
  )
  .post(
    '/photos',
    { bodyLimit: 1 },
    onFastify.handle(PhotoRequest, (request) => request.validated(), { user: (req) => req.ip }),
  )
  .get(
    '/:id',
    onFastify.handle(
      PhotoRequest,
      (_, req: FastifyRequest<{ Params: { id: string } }>) => req.params.id,
    ),
  );

type AppEnv = { Variables: { tenant: number } };
export const hono = new Hono<AppEnv>()
  .put(
    '/photos/:id',
    onHono.handle(PhotoRequest, (request, c) => c.json({ size: request.validated().size }), {
      user: (c) => c.get('tenant'),
      onError: (error, c) => c.text(error.message, error.status),
    }),
  )
  .get(
    '/photos/:id',
    onHono.handle(PhotoRequest, (_, __, next) => next()),
    onHono.handle(PhotoRequest, async (_, c: Context<AppEnv, '/photos/:id'>) => {
      expectTypeOf(c.get('tenant')).toBeNumber();
      return c.req.param('id').length > 9 ? c.body(null, 204) : c.json({ ok: true });
    }),
  );
const answer = await hc<typeof hono>('').photos[':id'].$put({ param: { id: '1' } });
expectTypeOf(await answer.json()).toEqualTypeOf<{ size: number }>();

type NextContext = { params: Promise<{ id: string }> };
type NextRoute = (request: Request & { nextUrl: URL }, context: NextContext) => Promise<Response>;
export const POST: NextRoute = onFetch.handle(PhotoRequest, (request) =>
  Response.json(request.validated()),
);
export const PUT: NextRoute = onFetch.handle(
  PhotoRequest,
  async (_, raw: Request & { nextUrl: URL }, { params }: NextContext) =>
    Response.json([raw.nextUrl, await params]),
);

// @ts-expect-error A Fetch handler has to return a Response.
onFetch.handle(PhotoRequest, (request) => request.validated());
// @ts-expect-error Only a request class will do.
onExpress.handle(Date, () => undefined);
