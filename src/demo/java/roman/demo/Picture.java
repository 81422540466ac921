package roman.demo;

import java.util.List;
import java.util.Map;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;

/** Draws the stored {@code Site} network twice as SVG: by the values of one minimum function, and by role. */
final class Picture {
    private static final int PANEL_WIDTH = 560;
    private static final int HEIGHT = 400;
    private static final int RADIUS = 20;
    private static final int LEGEND_Y = 368;

    /** A colour of Okabe and Ito's palette, which stays distinct under colour blindness, and the text on top of it. */
    private record Shade(String fill, String ink, String meaning) {}

    private static final List<Shade> VALUES = List.of(
            new Shade("#e8e8e8", "#222", "0: relies on a 2"),
            new Shade("#56b4e9", "#222", "1: defends itself"),
            new Shade("#0072b2", "#fff", "2: and its neighbours"));
    private static final List<Shade> ROLES = List.of(
            new Shade("#e8e8e8", "#222", "never a 2"),
            new Shade("#f5c260", "#222", "sometimes a 2"),
            new Shade("#c04e00", "#fff", "always a 2"));
    private static final List<String> ROLE_NAMES = List.of("NEVER", "SOMETIMES", "ALWAYS");

    private final StringBuilder svg = new StringBuilder();
    private final Session session;

    private Picture(Session session) {
        this.session = session;
    }

    static String draw(Session session) {
        return new Picture(session).draw();
    }

    private String draw() {
        Record summary = session.run("CALL roman.count('Site', 'LINK')").single();
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%1$s' height='%2$s' viewBox='0 0 %1$s %2$s'"
                        + " font-family='Helvetica, Arial, sans-serif' font-size='13' text-anchor='middle'>",
                2 * PANEL_WIDTH, HEIGHT);
        add("<rect width='100%%' height='100%%' rx='8' fill='#fff'/>");

        openPanel(0, "One minimum function, of weight " + summary.get("gammaR"), "roman.stream", VALUES);
        for (Record row : session.run("CALL roman.stream('Site', 'LINK')").list()) {
            int value = row.get("value").asInt();
            site(row, VALUES.get(value), Integer.toString(value));
        }
        add("</g>");

        openPanel(1, "How often a 2, in all " + summary.get("count") + " of them", "roman.criticality", ROLES);
        for (Record row : session.run("CALL roman.criticality('Site', 'LINK')").list()) {
            Shade shade = ROLES.get(ROLE_NAMES.indexOf(row.get("role").asString()));
            site(row, shade, Math.round(100 * row.get("p2").asDouble()) + "%");
        }
        add("</g>\n</svg>");
        return svg.toString();
    }

    private void openPanel(int index, String title, String procedure, List<Shade> legend) {
        add("<g transform='translate(%s)'>", index * PANEL_WIDTH);
        add("<text x='%s' y='30' font-size='17' font-weight='bold' fill='#222'>%s</text>", PANEL_WIDTH / 2, title);
        add("<text x='%s' y='50' font-family='monospace' fill='#555'>%s</text>", PANEL_WIDTH / 2, procedure);
        for (Record link : session.run(
                        "MATCH (a:Site)-[:LINK]->(b:Site) RETURN a.x, a.y, b.x, b.y ORDER BY a.name, b.name")
                .list()) {
            add(
                    "<path d='M%s %s L%s %s' stroke='#999' stroke-width='2'/>",
                    link.values().toArray());
        }
        for (int i = 0; i < legend.size(); i++) {
            int x = 55 + 155 * i;
            Shade shade = legend.get(i);
            add("<circle cx='%s' cy='%s' r='7' fill='%s' stroke='#555'/>", x, LEGEND_Y, shade.fill());
            add("<text x='%s' y='%s' text-anchor='start' fill='#222'>%s</text>", x + 12, LEGEND_Y + 4, shade.meaning());
        }
    }

    /** The name goes below, above or to the right: the first side where no link runs. */
    private void site(Record row, Shade shade, String mark) {
        int x = row.get("node").get("x").asInt();
        int y = row.get("node").get("y").asInt();
        add("<circle cx='%s' cy='%s' r='%s' fill='%s' stroke='#555'/>", x, y, RADIUS, shade.fill());
        add("<text x='%s' y='%s' font-size='11' font-weight='bold' fill='%s'>%s</text>", x, y + 4, shade.ink(), mark);
        String name = row.get("node").get("name").asString();
        if (isClear(name, 1)) {
            add("<text x='%s' y='%s' fill='#222'>%s</text>", x, y + RADIUS + 16, name);
        } else if (isClear(name, -1)) {
            add("<text x='%s' y='%s' fill='#222'>%s</text>", x, y - RADIUS - 7, name);
        } else {
            add("<text x='%s' y='%s' text-anchor='start' fill='#222'>%s</text>", x + RADIUS + 6, y + 4, name);
        }
    }

    /** Whether no link leaves the site within 45 degrees of straight down (1) or up (-1). */
    private boolean isClear(String name, int direction) {
        return !session.run(
                        "MATCH (a:Site {name: $name})-[:LINK]-(b) WHERE $direction * (b.y - a.y) > abs(b.x - a.x) RETURN b",
                        Map.of("name", name, "direction", direction))
                .hasNext();
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more dependency.
    private void add(String format, Object... arguments) {
        svg.append(format.formatted(arguments)).append('\n');
    }
}
