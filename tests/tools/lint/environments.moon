-- options: --environment love,neovim --environment openresty,lapis --allow-global table.copy
love.draw = -> print vim.version!, ngx.now!, unpack(table.copy {1}), bit.band 1, 2
config = require "lapis.config"
config "development", ->
  num_workers 4

class Page extends require("lapis.html").Widget
  content: =>
    div ->
      text "Tea"
      spna "hot" -- unknown
describe "nothing" -- unknown
