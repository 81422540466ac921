package roman.exact.cover;

import java.util.function.IntConsumer;

/** A connected piece of what the reductions leave, and the vertices that its variables stand for. */
public final class Core {
    private final Cover cover;
    private final int[] vertices;
    private final int[] nextTwin;

    Core(Cover cover, int[] vertices, int[] nextTwin) {
        this.cover = cover;
        this.vertices = vertices;
        this.nextTwin = nextTwin;
    }

    public Cover cover() {
        return cover;
    }

    /** The first vertex that the site stands for. */
    public int vertex(int site) {
        return vertices[site];
    }

    public boolean hasTwins(int variable) {
        return nextTwin[Cover.moved(variable, vertices[Cover.site(variable)])] >= 0;
    }

    /** Reports the vertex of the variable and those of its twins. */
    public void forEachVertex(int variable, IntConsumer action) {
        for (int twin = Cover.moved(variable, vertices[Cover.site(variable)]); twin >= 0; twin = nextTwin[twin]) {
            action.accept(Cover.site(twin));
        }
    }
}
