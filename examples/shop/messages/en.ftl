-shop = Hornbeam & Lime

shop-name = { -shop }
language-name = English
languages = Languages

## What the shop sells

hornbeam = Pleached hornbeam
    .detail = 2 m stem, trained for five years
frame = Bamboo frame
    .detail = Tied by hand
twine = Jute twine
    .detail = Soft enough for young shoots

## The table of an order

item = Item
quantity = Quantity
price = Price
amount = Amount
total = Total
tax = Includes { NUMBER($rate, style: "percent") } VAT

## The form

checkout = Checkout
checkout-intro = Tell us where the trees should go. We deliver and plant them.
basket =
    { $count ->
        [one] One item in your basket
       *[other] { $count } items in your basket
    }
place-order = Order for { $total }
mistakes =
    { $count ->
        [one] One field needs another look.
       *[other] { $count } fields need another look.
    }
name = Name
    .mistake = Enter the name of whoever takes the delivery.
email = Email address
    .mistake = Enter an address such as ann@home.example.
address = Delivery address
    .mistake = Enter the street, the number and the town.

## The order and its receipt

order = Order { $number }
paid = Paid
thanks = Thank you, { $name }
summary =
    { $count ->
        [one] We received your order of one item on { $placed }.
       *[other] We received your order of { $count } items on { $placed }.
    }
delivery = Delivery
delivery-day = { DATETIME($day, dateStyle: "full") }
receipt-to = Receipt sent to
other-formats = This order as
as-mail = Mail
as-text = Text
receipt = Your receipt for order { $number }
    .preview = You paid { $total }.
    .file = receipt-{ $number }.pdf
view-order = View your order
