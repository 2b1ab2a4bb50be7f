import { GraphError, messageOf } from '@meshwire/dataflow';
import { type ArgumentsHost, Catch, type ExceptionFilter } from '@nestjs/common';
import type { Response } from 'express';
import { Refusal } from '../refusal.js';
import { MAX_MESSAGE_SIZE } from '../settings.js';

function refusalFor(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  if (error instanceof GraphError) return new Refusal(error.message);
  // The errors of Nest and of Express carry their status.
  const { status } = Object(error) as { status?: unknown };
  if (status === 413) return new Refusal(`A request can be at most ${MAX_MESSAGE_SIZE}.`, status);
  if (typeof status === 'number') return new Refusal(messageOf(error), status);
  console.error(error);
  return new Refusal(messageOf(error), 500);
}

/** Answers every failure as `{ message }`. */
@Catch()
export class RefusalFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    const response = host.switchToHttp().getResponse<Response>();
    if (response.destroyed || response.headersSent) return void response.destroy();
    const { status, message } = refusalFor(error);
    response.status(status).json({ message });
  }
}
