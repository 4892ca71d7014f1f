package io.jspex.internal.cli.sweep.table;

import io.jspex.internal.hwmodel.settings.Text;
import java.util.Locale;

/** Builds an SVG file that refers to nothing outside itself. Text is escaped; styles are ours. */
final class Svg {
  private final StringBuilder body = new StringBuilder();

  void line(double x1, double y1, double x2, double y2, String style) {
    add("<line x1='%.1f' y1='%.1f' x2='%.1f' y2='%.1f' %s/>", x1, y1, x2, y2, style);
  }

  void dot(double x, double y, double radius, String style, String tooltip) {
    add(
        "<circle cx='%.1f' cy='%.1f' r='%.1f' %s><title>%s</title></circle>",
        x, y, radius, style, escaped(tooltip));
  }

  void text(double x, double y, String text, String style) {
    turnedText(x, y, 0, text, style);
  }

  void turnedText(double x, double y, int degrees, String text, String style) {
    add(
        "<text transform='translate(%.1f %.1f) rotate(%d)' %s>%s</text>",
        x, y, degrees, style, escaped(text));
  }

  String render(int width, int height, String title) {
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d'
         role='img' font-family='Helvetica, Arial, sans-serif' font-size='12' fill='#222'>
        <title>%s</title>
        <rect width='100%%' height='100%%' fill='white'/>
        %s</svg>
        """,
        width,
        height,
        escaped(title),
        body);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private void add(String format, Object... arguments) {
    body.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }

  private static String escaped(String text) {
    return Text.printable(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
