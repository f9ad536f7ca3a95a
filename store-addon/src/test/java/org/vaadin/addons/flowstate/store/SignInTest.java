package org.vaadin.addons.flowstate.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.PreserveOnRefresh;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.internal.scope.OwnerCheck;
import org.vaadin.addons.flowstate.testing.Tab;

class SignInTest extends OnLoads {
    private static final Store<String> CART = Store.session("cart", () -> "empty");
    private static final Store<String> DRAFT = Store.tab("draft", () -> "empty");
    private static final Loader<Integer, String> ORDERS =
            Loader.of(Scope.SESSION, "orders", (year, stores) -> orders());
    private static final Hook<Async<String>> INBOX =
            Hook.session("inbox", h -> h.useLoad(SignInTest::orders).state().get());

    private static String orders() {
        Authentication who = SecurityContextHolder.getContext().getAuthentication();
        if (who == null) {
            throw new SecurityException("denied");
        }
        return who.getName() + who.getAuthorities();
    }

    private void signIn(String name, String... roles) {
        tab.user()
                .session()
                .getSession()
                .setAttribute(
                        "SPRING_SECURITY_CONTEXT",
                        name == null ? null : new SecurityContextImpl(new TestingAuthenticationToken(name, "", roles)));
    }

    @BeforeEach
    void loadAtOnce() {
        app.stores().setExecutor(Thread::startVirtualThread);
    }

    private void request() {
        tab.user().run(() -> new OwnerCheck().handleRequest(tab.user().session(), null, null));
    }

    @Test
    void whatRanForAVisitorRunsAgainAndTheirCartStays() {
        Span orders = label(() -> ORDERS.use(1));
        Span inbox = label(INBOX::use);
        Hook<String> greeting = Hook.ui("greeting", h -> h.useMemo(() -> "run " + calls.incrementAndGet()));
        Span greeted = tab.label(greeting::use);
        tab.run(() -> CART.use().set("tea"));
        awaitText(orders, "denied after null");
        awaitText(inbox, "denied after null");

        signIn("ann");
        request();
        awaitText(orders, "ann[]");
        awaitText(inbox, "ann[]");
        awaitText(greeted, "run 2");

        signIn("ann", "ADMIN");
        request();
        awaitText(orders, "ann[ADMIN]");
        assertThat(tab.call(() -> CART.use().peek())).isEqualTo("tea");
    }

    @Test
    void nothingOfTheFirstPersonIsLeftForTheSecond() {
        signIn("ann");
        awaitText(label(() -> ORDERS.use(1)), "ann[]");
        State<String> anns = tab.call(CART::use);
        tab.run(() -> {
            anns.set("tea");
            DRAFT.use().set("dear diary");
        });

        signIn("bob");

        assertThat(tab.call(() -> ORDERS.use(1).peek().latest())).isNotEqualTo(Optional.of("ann[]"));
        assertThat(tab.call(() -> CART.use().peek() + " " + DRAFT.use().peek())).isEqualTo("empty empty");
        assertThat(anns.store().isDestroyed()).isTrue();
        awaitText(label(() -> ORDERS.use(1)), "bob[]");
    }

    @Route("account")
    @PreserveOnRefresh
    public static class AccountView extends Div {}

    @Test
    void theFirstPersonsPagesReloadAndTheirPreservedViewsAreGone() {
        signIn("ann");
        Tab anns = tab.user().tab("window");
        AccountView first = anns.navigate(AccountView.class);
        anns.run(CART::use);

        signIn("bob");
        request();

        assertThat(anns.call(() -> anns.ui().getInternals().containsPendingJavascript("location.reload")))
                .isTrue();
        assertThat(tab.user().tab("window").navigate(AccountView.class)).isNotSameAs(first);
    }

    @Test
    void signingOutOfASessionThatGoesOnEndsWhatWasTheirs() {
        signIn("ann");
        tab.run(() -> CART.use().set("tea"));
        signIn(null);
        request();

        assertThat(tab.call(() -> CART.use().peek())).isEqualTo("empty");
    }

    @Test
    void withATokenLoadsKeepTheirUserAndAnUnfilteredRequestEndsNothing() {
        SecurityContextHolder.getContext().setAuthentication(new TestingAuthenticationToken("ann", "", "USER"));
        Load<String> orders;
        try {
            tab.run(() -> CART.use().set("tea"));
            orders = tab.call(() -> app.stores().load(ORDERS, 1));
        } finally {
            SecurityContextHolder.clearContext();
        }

        assertThat(orders.result().join()).isEqualTo("ann[USER]");
        request();
        assertThat(tab.call(() -> CART.use().peek())).isEqualTo("tea");
    }

    @Test
    void anEffectThatRanForAVisitorStartsAgain() {
        Hook<Integer> feed = Hook.session("feed", h -> {
            State<Integer> subscription = h.useState(0);
            h.useEffect(() -> {
                subscription.set(calls.incrementAndGet());
                return null;
            });
            return subscription.get();
        });
        Span label = tab.label(feed::use);
        awaitText(label, "1");

        signIn("ann");
        request();

        awaitText(label, "2");
    }

    @Test
    void aResultThatIsAwaitedAcrossASignInIsTheUsers() {
        app.stores().setExecutor(queued::add);
        CompletableFuture<String> result =
                tab.call(() -> app.stores().load(ORDERS, 1).result());

        signIn("ann");
        request();

        finishOne();
        finishOne();
        assertThat(result.join()).isEqualTo("ann[]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ann", "bob"})
    void aQueryThatIsDeniedToTheNextPersonOrWithFewerRightsKeepsNoRows(String next) {
        signIn("ann", "ADMIN");
        Grid<String> grid = tab.show(Grid::new);
        tab.run(() -> Bind.query(grid, row -> row, page -> {
            if (!orders().contains("ADMIN")) {
                throw new SecurityException("denied");
            }
            return List.of("salaries");
        }));
        assertThat(tab.call(() -> grid.getDataCommunicator().getItemCount())).isOne();

        signIn(next);
        request();

        tab.run(() -> {});
        assertThat(tab.call(() -> grid.getDataCommunicator().getItemCount())).isZero();
    }
}
