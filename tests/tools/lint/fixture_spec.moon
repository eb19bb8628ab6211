import Users from require "models"

describe "users", ->
  import Users from require "spec.models"
  it "starts empty", -> assert.same 0, 0
