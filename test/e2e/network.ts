// What may stand between a program and the fake: TLS, and a proxy. All of it is on loopback.
import { once } from "node:events";
import { createServer } from "node:http";
import { type AddressInfo, connect, type Server } from "node:net";
import { type Duplex, pipeline } from "node:stream";
import { createServer as createTlsServer } from "node:tls";
import type { Fake } from "../fake/server.js";
import type { Workspace } from "./workspace.js";

const servers: Server[] = [];
afterEach(() => servers.splice(0).forEach((server) => server.close()));

/** Starts a server for this test, and gives its port. */
export async function listen(server: Server) {
  servers.push(server);
  await once(server.listen(0, "127.0.0.1"), "listening");
  return (server.address() as AddressInfo).port;
}

export const portOf = (fake: Fake) => Number(new URL(fake.settings.baseUrl).port);

function forward(socket: Duplex, port: number) {
  pipeline(socket, connect(port, "127.0.0.1"), socket, () => {});
}

/** Puts TLS in front of the fake, with a new certificate in factory-ca.pem, and gives its port. */
export async function secure(fake: Fake, folder: Workspace) {
  const request = "req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out factory-ca.pem";
  const subject = "-subj /CN=fake -addext subjectAltName=IP:127.0.0.1,IP:::ffff:127.0.0.1";
  await folder.run("openssl", `${request} ${subject}`.split(" "));
  const pems = { key: folder.read("key.pem"), cert: folder.read("factory-ca.pem") };
  return listen(createTlsServer(pems, (socket) => forward(socket, portOf(fake))));
}

/** A proxy whose every tunnel ends at this port. */
export async function proxyTo(port: number) {
  const tunnels: string[] = [];
  const proxy = createServer().on("connect", ({ url }, socket) => {
    tunnels.push(url!);
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    forward(socket, port);
  });
  return { tunnels, host: `127.0.0.1:${await listen(proxy)}` };
}
