package io.jspex;

/** Says which data lies in another node's memory, for a machine with hardware contexts. */
public final class Remote {
  private Remote() {}

  /**
   * From now on, each access to this object's fields or this array's elements is a remote
   * reference. Without the agent, and on other machines, it does nothing.
   */
  public static void mark(Object object) {
    AgentLink.markRemote(object);
  }
}
