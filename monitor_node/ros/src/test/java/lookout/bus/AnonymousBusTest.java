package lookout.bus;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;

/** The contract on a client that, like rcljava, does not tell who sent a message or when. */
class AnonymousBusTest extends BusContract {
  private final InProcessNetwork network = new InProcessNetwork();

  @Override
  protected Bus open(String nodeName, List<String> rosArgs) {
    return Bus.on(anonymous(Client.class, network.client(nodeName, rosArgs)));
  }

  @Override
  protected void letPass(long nanos) {
    network.advanceTo(network.now() + nanos);
  }

  @Override
  protected boolean knowsAges() {
    return false;
  }

  private static <T> T anonymous(Class<T> face, T real) {
    return face.cast(
        Proxy.newProxyInstance(
            face.getClassLoader(),
            new Class<?>[] {face},
            (proxy, method, arguments) -> {
              Object result;
              try {
                result = method.invoke(real, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
              if (method.getName().equals("take")) {
                ((Sample) arguments[0]).setSender(0, 0, Sample.NO_SEQUENCE);
              }
              if (result instanceof Client.Reader reader) {
                return anonymous(Client.Reader.class, reader);
              }
              return method.getName().equals("knowsSenders") ? false : result;
            }));
  }
}
