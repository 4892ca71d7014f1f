package io.jspex.internal.agent.rewrite;

import io.jspex.internal.agent.rewrite.Constructions.Role;
import io.jspex.internal.runtime.code.MethodBody;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;

/** What is known of an observed method before any hook is put in it, by the index of each node. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Original(
    Target target, MethodBody body, AbstractInsnNode[] nodes, @Nullable Role[] roles, Joins joins) {
  static Original of(Target target) {
    AbstractInsnNode[] nodes = target.method.instructions.toArray();
    Joins joins = new Joins(target.method, nodes);
    MethodBody body = new MethodBody(target.record, target.method.name, target.method.desc);
    body.instructions = joins.instructions();
    return new Original(target, body, nodes, Constructions.rolesIn(target, nodes), joins);
  }
}
