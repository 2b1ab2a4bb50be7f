import type { Server as HttpServer } from 'node:http';
import { IoAdapter } from '@nestjs/platform-socket.io';
import type { Server, ServerOptions } from 'socket.io';
import { MAX_MESSAGE_BYTES } from '../settings.js';
import type { Gate } from '../trust/gate.js';

/** socket.io answers before any Express middleware, so it asks the gate itself. */
export class GuardedAdapter extends IoAdapter {
  constructor(
    server: HttpServer,
    private readonly gate: Gate,
  ) {
    super(server);
  }

  override createIOServer(port: number): Server {
    const options: Partial<ServerOptions> = {
      serveClient: false,
      maxHttpBufferSize: MAX_MESSAGE_BYTES,
      allowRequest: ({ headers }, decide) => {
        const refusal = this.gate.placeRefusal(headers) ?? this.gate.tokenRefusal(headers);
        decide(refusal?.message, !refusal);
      },
    };
    return super.createIOServer(port, options as ServerOptions);
  }
}
