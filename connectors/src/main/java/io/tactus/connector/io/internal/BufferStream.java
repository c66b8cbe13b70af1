package io.tactus.connector.io.internal;

import io.netty.buffer.ByteBufInputStream;
import io.netty.buffer.Unpooled;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Reads a buffer as a stream. It stands apart so that other reading need not load Netty. */
public final class BufferStream {
  private BufferStream() {}

  /** The buffer is neither copied nor moved. */
  public static InputStream of(ByteBuffer bytes) {
    return new ByteBufInputStream(Unpooled.wrappedBuffer(bytes.duplicate()));
  }
}
