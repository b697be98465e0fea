import { MessageChannel, type MessagePort } from "node:worker_threads";

let closedPort: MessagePort | undefined;

/** Node 20 has no `transfer`. There, a byte stream takes the memory from its native owner, and a closed port drops it. */
async function freeOnNode20(bytes: Buffer): Promise<void> {
	const stream = new ReadableStream({
		type: "bytes",
		start: (controller) => controller.enqueue(bytes as Buffer<ArrayBuffer>),
	});
	const { value } = await stream.getReader().read();
	if (!closedPort) {
		closedPort = new MessageChannel().port1;
		closedPort.close();
	}
	closedPort.postMessage(undefined, [(value as Uint8Array).buffer as ArrayBuffer]);
}

/**
 * Frees a large buffer now, and leaves it empty. When each card leaves megabytes behind, V8 collects its whole heap
 * every few cards.
 */
export async function free(bytes: Buffer): Promise<void> {
	const memory: ArrayBufferLike & { transfer?(length: number): unknown } = bytes.buffer;
	// A buffer that is a part of its memory may share that with others.
	if (bytes.length !== memory.byteLength) return;
	try {
		if (memory.transfer) memory.transfer(0);
		else await freeOnNode20(bytes);
	} catch {
		// A runtime may refuse to detach a native library's buffer. The garbage collector frees it then.
	}
}
