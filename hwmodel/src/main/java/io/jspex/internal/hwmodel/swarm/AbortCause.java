package io.jspex.internal.hwmodel.swarm;

import io.jspex.internal.hwmodel.stats.SharingLog;

/** Why an attempt was aborted; each has a counter, {@code aborts.} and its name in lower case. */
enum AbortCause {
  TRUE_SHARING,
  FALSE_SHARING,
  SIGNATURE,
  /** An earlier task of its object came late, or was aborted. */
  OBJECT,
  /** Its parent was aborted. */
  PARENT,
  /** An earlier task needed its commit-queue slot. */
  COMMIT_QUEUE,
  /** An earlier task needed its core. */
  CORE,
  /** It, or an earlier task, has to run irrevocably. */
  IRREVOCABLE,
  /** An earlier task threw, or the run was stopped. */
  EXCEPTION,
  /** The engine could not carry the attempt on. Hardware would not have aborted it. */
  EMULATION;

  static AbortCause of(SharingLog.Kind kind) {
    return switch (kind) {
      case TRUE_SHARING -> TRUE_SHARING;
      case FALSE_SHARING -> FALSE_SHARING;
      case SIGNATURE -> SIGNATURE;
    };
  }
}
