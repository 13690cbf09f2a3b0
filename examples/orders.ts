interface Order {
  customer: string;
  total: number;
  paid: boolean;
}

const orders: Order[] = [
  { customer: "north", total: 120, paid: true },
  { customer: "south", total: 80, paid: false },
  { customer: "east", total: 45, paid: true },
];

const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0);
const inEuros = (amount: number) => `€${amount.toFixed(2)}`;

function revenue(least?: number): string {
  return orders
    |> %.filter((order) => order.paid)
    |> if (least) %.filter((order) => order.total >= least)
    |> %.map((order) => order.total)
    |> sum
    |> inEuros;
}

revenue() |> console.log("All paid orders:", %);
revenue(100) |> console.log("From €100:", %);
