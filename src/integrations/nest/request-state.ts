/** Nest shows a pipe one argument and no request. The module's interceptor leaves the rest here. */
import { AsyncLocalStorage } from 'node:async_hooks';

/** What Express's and Fastify's requests have in common, and what multer adds. */
export interface HttpRequest {
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly readableEnded?: boolean;
  readonly file?: unknown;
  readonly files?: unknown;
}

export interface RequestState {
  /** Nothing for GraphQL, which spells and types its own arguments. */
  readonly http: HttpRequest | undefined;
  readonly locale: string | undefined;
  /** Gives the rules' context, or a promise of it. */
  readonly context: (() => unknown) | undefined;
}

const storage = new AsyncLocalStorage<RequestState>();

export function currentRequest(): RequestState | undefined {
  return storage.getStore();
}

export function duringRequest<T>(state: RequestState, run: () => T): T {
  return storage.run(state, run);
}

export function mediaTypeOf({ headers }: HttpRequest): string {
  const [type = ''] = String(headers['content-type'] ?? '').split(';', 1);
  return type.trim().toLowerCase();
}

export function hasBody({ headers }: HttpRequest): boolean {
  return Number(headers['content-length']) > 0 || headers['transfer-encoding'] !== undefined;
}

export function hasForm(request: HttpRequest): boolean {
  return ['application/x-www-form-urlencoded', 'multipart/form-data'].includes(mediaTypeOf(request));
}
