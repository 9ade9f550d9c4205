import { tryParse } from 'builder-for';
import { problemDetails } from 'builder-for/http';
import { SignUp } from './sign-up.js';

/** Answers the multipart form that the page posts. */
export async function welcome(request: Request): Promise<Response> {
  const form = await request.formData().catch(() => undefined);
  const result = tryParse(SignUp, form, { blank: 'absent' });
  if (!result.ok) return Response.json(problemDetails(result.violations), { status: 400 });

  const { name, address, picture } = result.value;
  const from = address?.city ? ` from ${address.city}` : '';
  const thanks = picture ? ` Your ${picture.name} has ${picture.size} bytes.` : '';
  return new Response(`Welcome, ${name}${from}.${thanks}`);
}
