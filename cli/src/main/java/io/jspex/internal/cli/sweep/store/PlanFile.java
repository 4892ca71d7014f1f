package io.jspex.internal.cli.sweep.store;

import io.jspex.internal.cli.sweep.plan.Kind;
import io.jspex.internal.cli.sweep.plan.Plan;
import io.jspex.internal.cli.sweep.plan.Point;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The layout of {@code sweep.json}. */
final class PlanFile {
  private PlanFile() {}

  static void write(Path file, Plan plan) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("format", SweepFolder.FORMAT);
    members.put("directory", plan.directory().toString());
    members.put("fingerprints", plan.fingerprints());
    members.put("points", plan.points().stream().map(PlanFile::membersOf).toList());
    Json.write(file, members);
  }

  private static Map<String, Object> membersOf(Point point) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("labels", point.labels());
    members.put("kind", point.kind().word());
    members.put("machine", point.machine());
    members.put("settings", point.overrides());
    members.put("words", point.words());
    return members;
  }

  static Plan read(Path file) {
    Json json = Json.read(file, SweepFolder.FORMAT);
    List<Point> points = json.get("points").items().stream().map(PlanFile::pointOf).toList();
    if (points.isEmpty()) {
      throw json.get("points").damaged();
    }
    return new Plan(
        Path.of(json.get("directory").text()), points, json.get("fingerprints").textMembers());
  }

  private static Point pointOf(Json json) {
    return new Point(
        json.get("labels").textMembers(),
        Kind.named(json.get("kind").text()).orElseThrow(json.get("kind")::damaged),
        json.get("machine").text(),
        json.get("settings").textMembers(),
        json.get("words").texts());
  }
}
