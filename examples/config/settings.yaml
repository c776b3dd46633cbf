name: Corner shop
origins:
  - https://shop.example

server:
  port: 8443

database:
  url: postgres://db.example/shop
  pool: 8
