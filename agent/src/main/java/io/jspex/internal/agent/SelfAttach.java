package io.jspex.internal.agent;

import com.sun.tools.attach.AgentInitializationException;
import com.sun.tools.attach.AgentLoadException;
import com.sun.tools.attach.AttachNotSupportedException;
import com.sun.tools.attach.VirtualMachine;
import java.io.IOException;

/** The process by which {@code Simulation.run} attaches the agent to the JVM that started this. */
public final class SelfAttach {
  private SelfAttach() {}

  /** Takes that JVM's process id and the agent's jar. */
  public static void main(String[] arguments) {
    try {
      VirtualMachine parent = VirtualMachine.attach(arguments[0]);
      try {
        parent.loadAgent(arguments[1], Premain.EMBEDDED);
      } finally {
        parent.detach();
      }
    } catch (IOException
        | AttachNotSupportedException
        | AgentLoadException
        | AgentInitializationException e) {
      System.out.println(e.getMessage());
      System.exit(1);
    }
  }
}
