package org.vaadin.addons.flowstate.demo.board;

import java.io.Serializable;
import java.util.List;
import org.vaadin.addons.flowstate.persist.Durable;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;

/** The team's board. It is an application store, so every visitor sees the same one, and durable, so it outlives a restart. */
public record Board(long lastId, List<Task> tasks) implements Serializable {

    static final int MOST_TASKS = 100;

    public static final Store<Board> STORE =
            Store.application("board", Board::sample).with(Durable.plugin());

    private static Board sample() {
        return new Board(
                3,
                List.of(
                        new Task(1, "Open this page in a second browser", false, 1),
                        new Task(2, "Tick a task and watch the other window", false, null),
                        new Task(3, "Read the source below", true, 2)));
    }

    static ListState<Task> tasksOf(State<Board> board) {
        return board.list(Board::tasks, Task::id);
    }

    /** Adds a task, or throws with a message for the user. */
    static void add(State<Board> board, String title) {
        if (title.isBlank() || title.length() > Task.LONGEST_TITLE) {
            throw new IllegalArgumentException("Give the task a title of 1 to " + Task.LONGEST_TITLE + " characters");
        }
        board.action("add task").run(() -> {
            if (board.peek().tasks().size() >= MOST_TASKS) {
                throw new IllegalArgumentException("The board holds " + MOST_TASKS + " tasks. Delete one first");
            }
            board.at(Board::lastId).update(id -> id + 1);
            tasksOf(board).add(new Task(board.peek().lastId(), title.strip(), false, null));
        });
    }
}
