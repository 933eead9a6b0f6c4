package io.strikebook.protocol.fix;

import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.security.cert.CertificateException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLContextSpi;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLServerSocketFactory;
import javax.net.ssl.SSLSessionContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import org.apache.mina.core.filterchain.IoFilterAdapter;
import org.apache.mina.core.filterchain.IoFilterChain;
import org.apache.mina.core.filterchain.IoFilterChainBuilder;
import org.apache.mina.core.session.IoSession;
import org.apache.mina.filter.ssl.SslFilter;

/**
 * Adds TLS to each connection, and requires the node's certificate to name the host that was
 * dialled, as HTTPS does. QuickFIX/J's own TLS checks no name.
 *
 * @param node the node that is being dialled
 * @param onRefusal hears why a certificate was refused
 */
record VerifiedTls(SSLContext context, Supplier<InetSocketAddress> node, Consumer<String> onRefusal)
    implements IoFilterChainBuilder {
  @Override
  public void buildFilterChain(IoFilterChain chain) {
    InetSocketAddress peer = node.get();
    SslFilter tls =
        new SslFilter(
            new SSLContext(
                new NameChecking(context), context.getProvider(), context.getProtocol()) {});
    tls.setUseClientMode(true);
    chain.getSession().setAttribute(SslFilter.PEER_ADDRESS, peer);
    chain.addFirst("tls", tls);
    chain.addAfter(
        "tls",
        "tls-refusals",
        new IoFilterAdapter() {
          @Override
          public void exceptionCaught(NextFilter next, IoSession session, Throwable failure) {
            for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
              if (cause instanceof CertificateException) {
                onRefusal.accept(
                    "the certificate of %s is refused: %s"
                        .formatted(peer.getHostString(), cause.getMessage()));
                break;
              }
            }
            next.exceptionCaught(session, failure);
          }
        });
  }

  /** MINA keeps its engines to itself, so the check must be turned on where they are made. */
  private static final class NameChecking extends SSLContextSpi {
    private final SSLContext context;

    NameChecking(SSLContext context) {
      this.context = context;
    }

    @Override
    protected SSLEngine engineCreateSSLEngine(String host, int port) {
      SSLEngine engine = context.createSSLEngine(host, port);
      engine.setUseClientMode(true);
      SSLParameters parameters = engine.getSSLParameters();
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      engine.setSSLParameters(parameters);
      return engine;
    }

    @Override
    protected SSLEngine engineCreateSSLEngine() {
      throw new UnsupportedOperationException("there is no host whose name could be checked");
    }

    @Override
    protected void engineInit(KeyManager[] keys, TrustManager[] trust, SecureRandom random) {
      throw new UnsupportedOperationException("the context has been initialized");
    }

    @Override
    protected SSLSocketFactory engineGetSocketFactory() {
      return context.getSocketFactory();
    }

    @Override
    protected SSLServerSocketFactory engineGetServerSocketFactory() {
      return context.getServerSocketFactory();
    }

    @Override
    protected SSLSessionContext engineGetServerSessionContext() {
      return context.getServerSessionContext();
    }

    @Override
    protected SSLSessionContext engineGetClientSessionContext() {
      return context.getClientSessionContext();
    }
  }
}
