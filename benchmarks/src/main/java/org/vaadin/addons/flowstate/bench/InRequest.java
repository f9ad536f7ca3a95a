package org.vaadin.addons.flowstate.bench;

import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** A benchmark that runs as a request does: with the session locked and its UI current. */
@org.openjdk.jmh.annotations.State(org.openjdk.jmh.annotations.Scope.Thread)
public abstract class InRequest {
    final Visitor visitor = new Visitor();
    final SplittableRandom random = new SplittableRandom(1);

    /** Builds the page. */
    abstract void open();

    /** Throws unless the page shows what was written. */
    abstract void check();

    @Setup(Level.Trial)
    public final void load() {
        visitor.request(this::open);
    }

    @Setup(Level.Iteration)
    public final void enter() {
        visitor.enter();
    }

    @TearDown(Level.Iteration)
    public final void leave() {
        check();
        visitor.leave();
        Visitor.checkNoErrors();
    }
}
