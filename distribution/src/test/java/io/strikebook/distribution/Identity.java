package io.strikebook.distribution;

import io.strikebook.config.Secret;
import io.strikebook.config.Tls;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.SSLContext;

/** A key and its self-signed certificate, in the forms that the servers want. */
record Identity(Path keyStore) {
  static final String PASSWORD = "changeit";
  private static final String ALIAS = "mykey";

  /** Each name is as keytool takes it, such as {@code ip:127.0.0.1} or {@code dns:venue}. */
  static Identity create(Path file, List<String> names) throws IOException {
    List<String> command = new ArrayList<>(List.of(Machine.JAVA_HOME + "/bin/keytool"));
    command.addAll(List.of("-genkeypair", "-keyalg", "EC", "-dname", "CN=" + file.getFileName()));
    command.addAll(List.of("-keystore", file.toString(), "-storepass", PASSWORD));
    command.addAll(names.isEmpty() ? List.of() : List.of("-ext", "san=" + String.join(",", names)));
    Program.run(new ProcessBuilder(command));
    return new Identity(file);
  }

  /** It shows this certificate, and trusts no other. */
  SSLContext context() {
    return new Tls(keyStore, Secret.of(PASSWORD), null).context();
  }

  byte[] trustStore() throws IOException, GeneralSecurityException {
    KeyStore trusted = KeyStore.getInstance("PKCS12");
    trusted.load(null, null);
    trusted.setCertificateEntry(ALIAS, open().getCertificate(ALIAS));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    trusted.store(bytes, PASSWORD.toCharArray());
    return bytes.toByteArray();
  }

  String certificate() throws IOException, GeneralSecurityException {
    return pem("CERTIFICATE", open().getCertificate(ALIAS).getEncoded());
  }

  String key() throws IOException, GeneralSecurityException {
    return pem("PRIVATE KEY", open().getKey(ALIAS, PASSWORD.toCharArray()).getEncoded());
  }

  private KeyStore open() throws IOException, GeneralSecurityException {
    return KeyStore.getInstance(keyStore.toFile(), PASSWORD.toCharArray());
  }

  private static String pem(String label, byte[] bytes) {
    String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes);
    return "-----BEGIN %s-----\n%s\n-----END %s-----\n".formatted(label, body, label);
  }
}
