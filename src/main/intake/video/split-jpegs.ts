const longestHeader = 200;

/** The pictures in ffmpeg's `mpjpeg` stream, where each follows a header that gives its length. */
export async function* splitJpegs(stream: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let chunks: Buffer[] = [];
  let held = 0;
  let needed = 0;
  for await (const chunk of stream) {
    chunks.push(chunk);
    held += chunk.length;
    while (held >= needed) {
      const bytes = Buffer.concat(chunks);
      const header = /content-length: (\d+)\r\n\r\n/i.exec(bytes.toString('latin1', 0, longestHeader));
      if (!header) break;
      const start = header.index + header[0].length;
      needed = start + Number(header[1]);
      if (held < needed) break;
      yield bytes.subarray(start, needed);
      chunks = [bytes.subarray(needed)];
      held -= needed;
      needed = 0;
    }
  }
}
