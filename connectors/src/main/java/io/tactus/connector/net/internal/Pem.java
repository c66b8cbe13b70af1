package io.tactus.connector.net.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import io.tactus.connector.io.internal.FileFailure;
import io.tactus.text.internal.Words;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.PemTrustOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Reads the files that TLS needs. */
public final class Pem {
  public static final String TRUST =
      "A PEM file of certificates to trust in place of the system's, such as a self-signed one.";

  private static final int LONGEST = 1 << 20;

  private Pem() {}

  /** The content of a file, which must hold a block such as "CERTIFICATE" or "PRIVATE KEY". */
  public static Buffer read(Path file, String block) throws IOException {
    try (InputStream in = FileFailure.read(file)) {
      byte[] content = in.readNBytes(LONGEST);
      String text = new String(content, ISO_8859_1);
      if (!text.contains(block + "-----") || text.contains("ENCRYPTED")) {
        throw new IOException(
            file + ": it holds no " + Words.lower(block) + "; give a PEM file with no passphrase");
      }
      return Buffer.buffer(content);
    }
  }

  /** Turns TLS on for a server, if it has been given a certificate and its key. */
  public static HttpServerOptions secure(
      HttpServerOptions options, @Nullable Path certificate, @Nullable Path key)
      throws IOException {
    return certificate == null || key == null
        ? options
        : options
            .setSsl(true)
            .setKeyCertOptions(
                new PemKeyCertOptions()
                    .setCertValue(read(certificate, "CERTIFICATE"))
                    .setKeyValue(read(key, "PRIVATE KEY")));
  }

  /** A failure to connect, with the cure if TLS is its cause. */
  public static Throwable explain(Throwable failure) {
    if (!(failure instanceof SSLException)) {
      return failure;
    }
    return new IOException(
        "TLS failed ("
            + Words.reason(requireNonNullElse(failure.getCause(), failure))
            + "); check the host's name, and give its certificate as \"trust\"",
        failure);
  }

  /** The certificates of a file, or null for the system's. */
  public static @Nullable PemTrustOptions trust(@Nullable Path file) throws IOException {
    return file == null ? null : new PemTrustOptions().addCertValue(read(file, "CERTIFICATE"));
  }
}
